"""Musical time: the tempo, where the beats fall, and moving notes onto them."""
