itk_module(ConvexGeodesic
  ENABLE_SHARED
  DEPENDS
    ITKCommon
    ITKLabelMap
    ITKMesh
    ITKPath
    ITKTransform
  TEST_DEPENDS
    ITKGoogleTest
    ITKImageGrid
    ITKImageIntensity
  DESCRIPTION
    "Segments convex objects from a few clicks, as globally minimal closed geodesics with a convexity shape prior."
  EXCLUDE_FROM_DEFAULT
)
