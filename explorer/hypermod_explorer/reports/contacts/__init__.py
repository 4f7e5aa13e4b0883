"""The reports of the Contacts view. They need no layout, and communities only where people are grouped by them."""
