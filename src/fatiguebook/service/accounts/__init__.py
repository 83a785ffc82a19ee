"""Users, how they prove who they are, and the projects that they belong to."""
