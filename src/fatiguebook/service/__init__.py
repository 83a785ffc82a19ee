"""The web service: authoring, review, sign-off and records. It holds no engineering of its own."""
