"""What a drawing of people is made of: colours, links, outlines and names."""
