// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOptions_h
#define cvgOptions_h

#include "base/cvgExecution.h"
#include "image/cvgRegionTerm.h"
#include "options/cvgOption.h"
#include "solver/stencils/cvgModel.h"

#include <optional>
#include <set>

namespace cvg
{
enum class CostModel : std::uint8_t
{
  Adaptive,
  Paper
};

/** What the default method adds to the paper's. docs/method.md describes each. */
enum class Addition : std::uint8_t
{
  Profile,
  Landmarks,
  Sectors,
  ExpectedShape,
  Completion,
  SizeNeutral,
  Stretch,
  Refinement
};

enum class ShapeRequest : std::uint8_t
{
  Auto,
  Solid,
  Stack
};

/** The space in which a user gives or gets points. */
enum class Space : std::uint8_t
{
  Index, ///< pixel indices
  Lps,   ///< ITK's and DICOM's physical space
  Ras    ///< 3D Slicer's and NIfTI's: LPS with x and y negated
};

/** Every option, with its default. DeclareOptions(), below, says what each means. */
struct Options
{
  double                   size = 0;
  int                      alternative = 1;
  bool                     dents = false;
  bool                     node = false;
  std::string              threshold{};
  std::string              series{};
  std::vector<double>      spacing{};
  Space                    space = Space::Index;
  std::vector<std::string> channels{};
  Model                    model = Model::Elastica;
  bool                     convex = true;
  CostModel                cost = CostModel::Adaptive;
  std::set<Addition>       without{};
  double                   curvatureRadius = 0;
  double                   landmarkTolerance = 0;
  int                      maximumIterations = 6;
  ShapeRequest             shape = ShapeRequest::Auto;
  std::optional<int>       axis{};
  std::optional<Span>      slices{};
  bool                     thirdAxisIsTime = false;
  std::optional<int>       meshFrame{};
  int                      orientations = 48;
  double                   tubeHalfWidth = 10;
  bool                     refine = true;
  bool                     useImageGrid = false;
  double                   contrast = 3;
  double                   regionWeight = 0.4;
  double                   edgeScale = 1.5;
  RegionModel              regionModel = RegionModel::GaussianMixture;
  Device                   device = Device::Cpu;
  int                      threads = 0;

  /** Whether every geodesic is convex. Dents come after it. */
  bool
  IsConvex() const
  {
    return convex && model != Model::Randers;
  }

  bool
  Uses(Addition addition) const
  {
    return without.count(addition) == 0;
  }

  /** The least SUV in the metabolic volume of an object with this greatest one. Throws InputError. */
  double
  LeastUptake(double greatest) const;

  /** These options, with some replaced by name. This is the one place where choices override each other. Throws
   * InputError for a value, or a combination, that cannot be used. */
  Options
  With(const Values & choices) const;

  /** Those that are not at their default. */
  Values
  Unusual() const;

  /** On \c cores threads, unless the options say how many. */
  Execution
  MakeExecution(unsigned int cores) const;

  /** Whether they give the same result. */
  bool
  operator==(const Options & other) const;
};

/** One row for each option: its member, name, title and help. The command line, a cohort's table and fingerprint, the
 * report, Python and the Slicer module are all loops over these rows. */
template <typename TRow>
void
DeclareOptions(const TRow & row)
{
  row(&Options::size,
      "size",
      "size",
      "The object's rough diameter, right within a factor of two, in the result's units; 0 gives no hint")
    .For(Scope::Object);
  row(&Options::alternative,
      "alternative",
      "alternative",
      "Which of the objects that a click or scribbles may mean to take; 1 is the likeliest")
    .Between(1)
    .For(Scope::Object);
  row(&Options::dents, "dents", "dents", "Whether the outline may leave convexity where clicks or a clear edge say so")
    .For(Scope::Object);
  row(
    &Options::node, "node", "lymph node", "Whether the object is a lymph node, whose short axis counts in RECIST's sum")
    .For(Scope::Object);
  row(
    &Options::threshold,
    "threshold",
    "threshold",
    "The least uptake in the metabolic volume: an SUV, or a share of the object's greatest. For DICOM PET it is 40% by "
    "default; for any other image, giving it says that the values are SUV");
  row(&Options::series,
      "series",
      "series",
      "Which DICOM series in a folder, by its description or the end of its UID; or which image in an OME-TIFF")
    .For(Scope::File);
  row(&Options::spacing,
      "spacing",
      "spacing",
      "The pixel size in millimetres, in place of the image's: one length, or one for each of x, y and z")
    .For(Scope::File);
  row(&Options::space,
      "space",
      "space",
      "The space of typed points, of contours and of CSV files; indices have pixel centres at whole numbers")
    .Words({ "index", "lps", "ras" })
    .For(Scope::File);
  row(&Options::channels,
      "channels",
      "channel",
      "The channels that show the object, counted from 0 or by name; by default all")
    .Flag("--channel");
  row(&Options::model,
      "model",
      "model",
      "How bending is charged: elastica is smooth, reeds-shepp allows corners, dubins bounds the curvature, and "
      "randers, for comparison, ignores it")
    .Words({ "elastica", "reeds-shepp", "dubins", "randers" });
  row(&Options::convex,
      "convex",
      "convexity",
      "Whether the contour is held convex; without that it is the classical model, for comparison")
    .Flag("--no-convexity");
  row(&Options::cost, "cost", "cost", "The adaptive cost learns the boundary from the marks; the other is the paper's")
    .Words({ "adaptive", "paper" });
  row(&Options::without, "without", "addition", "Parts of the default method to leave out, so as to measure them")
    .Words(
      { "profile", "landmarks", "sectors", "expected-shape", "completion", "size-neutral", "stretch", "refinement" });
  row(&Options::curvatureRadius,
      "radius",
      "curvature radius",
      "The size of bend that begins to cost, in the result's units; 0 takes a share of the object's radius");
  row(&Options::landmarkTolerance,
      "tolerance",
      "landmark tolerance",
      "How far the contour may pass from a boundary point, in the result's units; at least 3% of the radius");
  row(&Options::maximumIterations,
      "iterations",
      "maximum number of iterations",
      "The most contours to compute in each plane")
    .Between(1);
  row(&Options::shape,
      "shape",
      "shape",
      "In a volume: one convex solid, a stack of convex slices, or whichever suits the object")
    .Words({ "auto", "solid", "stack" });
  row(
    &Options::axis, "axis", "slice axis", "The index axis across the slices; by default the one that the points share")
    .Words({ "x", "y", "z" });
  row(&Options::slices,
      "slices",
      "range of slices",
      "The first and the last slice to segment as a stack; by default the object's ends are found");
  row(&Options::thirdAxisIsTime,
      "time",
      "third axis as time",
      "Whether the third axis is time, so that every frame is segmented; a fourth always is");
  row(&Options::meshFrame,
      "mesh_frame",
      "mesh's frame",
      "The frame whose surfaces the mesh holds; by default the first marked one");
  row(&Options::orientations, "orientations", "number of orientations", "How finely the solver divides a turn")
    .Between(8, 1024);
  row(&Options::tubeHalfWidth,
      "tube_half_width",
      "tube's half-width",
      "How far a contour may lie from the one before it, in pixels of the solver's grid")
    .Between(3, 1000);
  row(&Options::refine,
      "refine",
      "refinement",
      "Whether the last geodesic is finished at full resolution: onto sharp edges, and exactly past every mark");
  row(&Options::useImageGrid,
      "use_image_grid",
      "image's own grid",
      "Whether to solve on the image's own pixels, as the paper does; needs the paper's cost");
  row(&Options::contrast,
      "contrast",
      "contrast",
      "The paper's alpha: its cost is about exp(contrast) times lower along a strong edge")
    .Between(0, 8);
  row(&Options::regionWeight,
      "region_weight",
      "region weight",
      "The paper's mu: the weight of its region term beside its edge term")
    .Between(0, 2);
  row(&Options::edgeScale, "edge_scale", "edge scale", "The blur before the paper's cost takes gradients, in pixels")
    .Between(0, 100);
  row(&Options::regionModel,
      "region_model",
      "region model",
      "How the paper's region term describes the inside and the outside")
    .Words({ "mixture", "means" });
  row(&Options::device,
      "device",
      "device",
      "Where distances are computed; auto takes a CUDA device where that should be faster")
    .Words({ "cpu", "cuda", "auto" })
    .For(Scope::Speed);
  row(
    &Options::threads, "threads", "number of threads", "How many threads share the work; by default one for each core")
    .Between(0, 1024)
    .For(Scope::Speed);
}
} // namespace cvg

#endif
