"""The pages. Their paths are for browsers, and are not in the OpenAPI description."""
