"""The reports of Contacts, Compare and Chance, as plain data that the page, the figures and the terminal share."""
