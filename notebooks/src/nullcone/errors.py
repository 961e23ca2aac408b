"""What can go wrong. Each message is a full answer for the user."""


class DatasetError(Exception):
    """A folder is not a dataset that this version can read."""


class SelectionError(LookupError):
    """The runs, table or column asked for are not in the dataset, or are not unique."""


class NothingToPlot(ValueError):
    """The data lack what a figure shows."""


class UnfinishedWarning(UserWarning):
    """A sweep has planned runs that are not stored yet."""
