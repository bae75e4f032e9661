"""What Start and Negotiate share of an offer: its sheet, and opening one."""
