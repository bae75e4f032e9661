"""What Start and Negotiate share of an offer: its sheet, sending it, and receiving one."""
