"""The Negotiate page and its documents."""
