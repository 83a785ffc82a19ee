"""A crane runway girder, from its wheels to its details."""
