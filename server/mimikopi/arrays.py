"""Array types for annotations."""

from typing import Any

from numpy.typing import NDArray

# numpy's stubs lose the float width in ordinary arithmetic, so these only tell the reader.
Floats = NDArray[Any]
Ints = NDArray[Any]
