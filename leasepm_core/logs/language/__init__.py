"""The words of maintenance logs, and what they mean. Every stage reads them."""
