"""The formats that are known by their header or namespace, one file each."""
