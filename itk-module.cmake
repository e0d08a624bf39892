itk_module(ConvexGeodesic
  DEPENDS
    ITKCommon
    ITKMesh
    ITKPath
  TEST_DEPENDS
    ITKGoogleTest
  DESCRIPTION
    "Segments convex objects from a few clicks, as globally minimal closed geodesics with a convexity shape prior."
  EXCLUDE_FROM_DEFAULT
)
