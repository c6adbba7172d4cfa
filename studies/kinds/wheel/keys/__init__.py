"""The tables of a wheel case. Each turns itself into its piece of the design."""
