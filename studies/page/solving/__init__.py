"""The lasting process that solves for the page, and what it sends back."""
