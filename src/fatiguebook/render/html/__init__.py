"""The outline as HTML, for the screen and for the typesetter of the PDF."""
