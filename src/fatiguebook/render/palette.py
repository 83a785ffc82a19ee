"""What plots and drawings share with the style sheets."""

INK, NAVY, GREY, FAINT, RED = "#1b1f24", "#16365c", "#5b6470", "#a9b0b9", "#a3231b"
FONT = "'Package Sans', 'Package Fallback'"
#: Of a sheet's body, in points.
WIDTH = 504.0
LETTER, A4 = (612, 792), (595.28, 841.89)
