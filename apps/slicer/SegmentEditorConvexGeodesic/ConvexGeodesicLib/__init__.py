"""The logic of the Convex outline effect. It uses MRML and VTK, and no Qt."""
