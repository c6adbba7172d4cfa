"""Tables as files hold them, and writing a folder of results safely."""
