"""From a submitted revision to an approved one: comments, decisions and the review record."""
