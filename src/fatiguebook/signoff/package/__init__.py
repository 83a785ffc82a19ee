"""What a package's PDF carries, and writing it out as files."""
