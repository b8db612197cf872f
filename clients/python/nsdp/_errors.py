"""What the client raises."""


class NsdpError(Exception):
    """The command was not found, or it ended with no result."""


class InvalidInputError(NsdpError, ValueError):
    """The model, the data or an option is wrong. The message names the place and the cause."""


class NsdpWarning(UserWarning):
    """A doubt about the model or the answer. The message begins with its code."""
