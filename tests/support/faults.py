"""Failures that say how wrong a result is, so that a known fault cannot grow unseen."""


class Misheard(AssertionError):
    def __init__(self, missed, added):
        self.errors = len(missed) + len(added)
        super().__init__(f"{self.errors} errors: missed {missed}, added {added}")


def errors_in(expected, found, tolerance_s):
    """Of (time in seconds, name or key) pairs: those that were missed, and those added."""
    missed, added = [], sorted(found)
    for time_s, name in sorted(expected):
        near = (one for one in added if one[1] == name and abs(one[0] - time_s) <= tolerance_s)
        if match := next(near, None):
            added.remove(match)
        else:
            missed.append((time_s, name))
    return [[(round(float(time_s), 3), name) for time_s, name in some] for some in (missed, added)]


def assert_same(expected, found, tolerance_s):
    if any(errors := errors_in(expected, found, tolerance_s)):
        raise Misheard(*errors)
