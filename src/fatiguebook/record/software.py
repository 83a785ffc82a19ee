"""The name and version that every package prints."""

NAME = "fatiguebook"
VERSION = "0.17.0"
