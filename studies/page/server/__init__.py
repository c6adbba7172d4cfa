"""The web server of the page. It listens on this machine only."""
