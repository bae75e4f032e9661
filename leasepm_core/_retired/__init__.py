"""Released code that LeasePM itself no longer calls. Only `_released.py` leads here."""
