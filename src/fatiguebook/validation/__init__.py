"""The verification manual: published and closed-form examples, run on the installed version."""
