"""Measures and operations on partitions, whichever method found them."""
