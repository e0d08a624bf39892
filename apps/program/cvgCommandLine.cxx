// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgProcess.h"

#include "base/cvgVersion.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

#include <CLI/CLI.hpp>

namespace cvg
{
namespace
{
using Taker = std::function<void(const std::string &)>;

CLI::Option *
Add(CLI::App & app, const std::string & name, const std::string & type, const std::string & help, const Taker & take)
{
  return app.add_option_function<std::string>(name, take, help)->type_name(type);
}

CLI::Option *
AddPath(CLI::App & app, const std::string & name, const std::string & help, std::filesystem::path & path)
{
  return Add(app, name, name[0] == '-' ? "FILE" : "", help, [&path](const std::string & value) {
    path = std::filesystem::u8path(value);
  });
}

template <typename TEnum>
void
AddChoice(CLI::App & app, const std::string & name, const std::string & help, TEnum & choice)
{
  Add(app, name, Join(NamesOf<TEnum>(), "|"), help, [name, &choice](const std::string & value) {
    choice = Named<TEnum>(name, Lower(value));
  });
}

void
AddMethodOptions(CLI::App & app, MethodOptions & method)
{
  Settings & settings = method.settings;
  AddChoice(app,
            "--space",
            "The space of typed points and of CSV files; default index, with pixel centres at whole numbers",
            method.space);
  Add(app,
      "--channel",
      "N|NAME",
      "A channel that shows the object, counted from 0 or by its name; repeatable. Default all",
      [&method](const std::string & value) { method.channels.push_back(Decode(value)); })
    ->trigger_on_parse();
  AddChoice(app, "--model", "How the contour pays for its curvature; default elastica", settings.model);
  app.add_flag_callback(
    "--no-convexity", [&settings] { settings.convex = false; }, "Use the classical model, for comparison");
  AddChoice(app, "--cost", "The default learns the boundary from the clicks; the other is the paper's", settings.cost);
  Add(app,
      "--without",
      "ADDITION",
      "Leave out one of the default method's additions, to measure it: " + Join(NamesOf<Addition>(), ", "),
      [&settings](const std::string & value) { settings.additions.LeaveOut(Named<Addition>("--without", value)); })
    ->trigger_on_parse();
  app.add_option("--radius", settings.curvatureRadius, "The curvature radius; default a share of the object's radius")
    ->type_name("LENGTH");
  app
    .add_option("--tolerance",
                settings.landmarkTolerance,
                "How far the contour may pass from a boundary point; at least 3% of the radius")
    ->type_name("LENGTH");
  app.add_option("--iterations", settings.maximumIterations, "The most contours to compute in each plane")
    ->type_name("N")
    ->capture_default_str();
  Add(app,
      "--axis",
      "x|y|z",
      "The index axis across the slices; default the one that the points share",
      [&method](const std::string & value) { method.extent.axis = value[0] - 'x'; })
    ->check(CLI::IsMember({ "x", "y", "z" }).description(""));
  AddChoice(
    app,
    "--shape",
    "In a volume: one convex solid, or convex slices that follow each other; default whichever suits the object",
    method.extent.shape);
  app.add_flag("--time", method.extent.thirdAxisIsTime, "The third axis is time: segment every frame");
  AddChoice(app, "--device", "Where distances are computed; default cpu", method.device);
  app.add_option("--threads", method.threads, "Default every core")
    ->type_name("N")
    ->check(CLI::Range(0, 1024).description(""));
}

void
AddInputOptions(CLI::App & app, Command & command)
{
  InputOptions & input = command.input;
  AddPath(app, "IMAGE", "An image file, or a folder with a DICOM series in or below it", input.image)->required();
  const auto addRepeated = [&](const char * name, const char * type, const char * help, const Taker & take) {
    Add(app, name, type, help, [name, take](const std::string & value) {
      WithContext(Text(name, ": "), [&] { take(value); });
    })->trigger_on_parse();
  };
  const auto current = [&input]() -> TypedObject & {
    return input.objects.empty() ? input.objects.emplace_back() : input.objects.back();
  };
  addRepeated("--boundary",
              "X,Y[,Z[,T]]",
              "A point on the outline; repeatable, in any order. Two alone are the ends of a diameter",
              [=](const std::string & value) { current().boundary.push_back(ParsePoint(value)); });
  addRepeated("--inside",
              "X,Y[,Z[,T]]",
              "A point in the object; repeatable (their convex hull is inside too)",
              [=](const std::string & value) { current().inside.push_back(ParsePoint(value)); });
  addRepeated("--outside", "X,Y[,Z[,T]]", "A point that must stay outside; repeatable", [=](const std::string & value) {
    current().outside.push_back(ParsePoint(value));
  });
  addRepeated("--box",
              "X,Y[,Z[,T]]",
              "A corner of a box round the object; give two opposite ones, in one slice or not",
              [=](const std::string & value) { current().box.push_back(ParsePoint(value)); });

  // A hint before any point is for every object.
  addRepeated("--size",
              "LENGTH",
              "The object's rough diameter, right within a factor of two, in the report's units",
              [&input](const std::string & value) {
                (input.objects.empty() ? input.size : input.objects.back().size) = ParseSize(value);
              });
  addRepeated("--alternative",
              "N",
              "Take the Nth best reading of a click or of scribbles; default 1",
              [&input](const std::string & value) {
                (input.objects.empty() ? input.alternative : input.objects.back().alternative) =
                  ParseAlternative(value);
              });
  AddPath(app, "--initial", "A rough mask or label image to start from; each label is an object", input.initial);
  AddPath(app, "--probability", "Each pixel's probability of being inside, from any other tool", input.probability);
  addRepeated("--object",
              "LABEL[:NAME]",
              "The points after this belong to the object with this label; repeatable",
              [&input](const std::string & value) {
                const std::size_t colon = std::min(value.find(':'), value.size());
                const auto        label = ParseInteger(value.substr(0, colon));
                if (!label)
                {
                  throw InputError(Text(
                    Quoted(value), " does not start with a whole number; write LABEL or LABEL:NAME, such as 2:liver"));
                }
                input.objects.push_back({ *label, Decode(value.substr(std::min(colon + 1, value.size()))) });
              });
  AddPath(app,
          "--scribbles",
          "Labels 1 inside and 2 outside, a one-label mask (inside), or the image painted pure blue (inside) and red",
          input.scribbles);
  addRepeated("--markups,--points",
              "FILE",
              "Boundary points, a line or an ROI from 3D Slicer (.mrk.json, .json, .fcsv), ImageJ (.roi, .zip, "
              "results) or napari, or a CSV with columns x, y "
              "and optionally z, "
              "t, kind, label, name",
              [&input](const std::string & value) { input.pointFiles.push_back(std::filesystem::u8path(value)); });
  Add(app,
      "--slices",
      "FIRST:LAST",
      "A volume's slices to segment as a stack, inclusive; default: find the object's ends",
      [&command](const std::string & value) { command.method.extent.slices = ParseSlices(value); });
  Add(app,
      "--spacing",
      "X[,Y[,Z]]",
      "The pixel size in millimetres, in place of the file's",
      [&input](const std::string & value) { input.spacing = ParseSpacing(value, false); });
  app
    .add_option(
      "--series",
      input.series,
      "Which DICOM series in the folder, by its description or the end of its UID; or which image in an OME-TIFF")
    ->type_name("UID");
}

void
AddSegment(CLI::App & app, Command & command)
{
  CLI::App & segment = *app.add_subcommand("segment", "Segment an image from clicks");
  AddInputOptions(segment, command);
  Destinations & to = command.destinations;
  AddPath(
    segment,
    "-o,--output",
    "The mask, on the image's grid: .nii.gz, .nrrd, .seg.nrrd, .mha, .png, .tif and others; .seg.dcm for a DICOM image",
    to.mask)
    ->required();
  AddPath(
    segment,
    "--contour",
    "The contour: .csv, .mrk.json, .vtp, ImageJ's .roi or .zip, QuPath's .geojson; .rtstruct.dcm for a DICOM image",
    to.contour);
  AddPath(segment, "--mesh", "The closed surface of an object in a volume, in LPS: .stl, .ply, .obj or .vtp", to.mesh);
  AddPath(segment,
          "--overlay",
          "A .png of the contour and the annotations on the image, or on three sections of a volume",
          to.overlay);
  AddPath(segment, "--report", "Measurements and warnings as JSON; - for standard output", to.report);
  AddMethodOptions(segment, command.method);
  // Recent releases of CLI11 break a line after 80 letters, which would cut a command in two.
  segment.footer("Examples:\n  convex-geodesic segment cell.png -o mask.png --inside 150,148 --overlay look.png\n"
                 "  convex-geodesic segment heart.nii.gz -o mask.nii.gz --report - \\\n"
                 "      --boundary 127,120,5 --boundary 146,152,5 \\\n"
                 "      --boundary 148,123,5 --boundary 119,145,5\n\n"
                 "Exit status: 0 on success, 2 for bad input or usage, 1 if no contour exists or anything else fails.");
}

void
AddBatch(CLI::App & app, Command & command)
{
  CLI::App & batch = *app.add_subcommand("batch", "Segment every row of a table of images and clicks");
  batch.callback([&command] { command.verb = Command::Verb::Batch; });
  AddPath(batch,
          "TABLE",
          "A CSV with the columns image, and boundary, inside, box, scribbles, initial or probability; optionally "
          "outside, size, "
          "alternative, slices, spacing, series, id, shape, mesh, contour and channel",
          command.table)
    ->required();
  AddPath(batch, "-o,--output", "The folder for the masks and measurements.csv", command.folder)
    ->type_name("FOLDER")
    ->required();
  batch.add_option("--format", command.maskFormat, "The masks' file extension")
    ->type_name("EXT")
    ->capture_default_str();
  batch.add_option("--mesh", command.meshFormat, "Also write each volume's surface: stl, ply, obj or vtp")
    ->type_name("EXT");
  batch
    .add_option(
      "--contour", command.contourFormat, "Also write each contour: any extension of segment's, such as rtstruct.dcm")
    ->type_name("EXT");
  AddMethodOptions(batch, command.method);
  batch.footer("Example:\n  convex-geodesic batch cohort.csv -o results\n\nwhere cohort.csv holds\n  "
               "image,boundary,inside\n  a.png,\"40,12 71,50 38,88 9,47\",\n  b.png,,\"52,60\"\n\n"
               "Run the same command again to resume. The exit status is 1 if any row failed.");
}

void
AddView(CLI::App & app, Command & command)
{
  CLI::App & view = *app.add_subcommand("view", "Click on an image in a window and see the contour follow");
  view.callback([&command] { command.verb = Command::Verb::View; });
  AddInputOptions(view, command);
  Destinations & to = command.destinations;
  AddPath(view, "-o,--output", "Where to save the mask; default NAME-mask.nii.gz in this folder", to.mask);
  AddPath(view, "--contour", "Where to save the contour; default NAME-contour.csv", to.contour);
  AddPath(view, "--mesh", "Where to save a volume's closed surface; by default it is not saved", to.mesh);
  AddPath(view, "--clicks", "Where to save the clicks, for --points; default NAME-clicks.csv", to.clicks);
  AddMethodOptions(view, command.method);
  view.footer("Example:\n  convex-geodesic view heart.nii.gz");
}

int
Fail(const std::string & message, int status)
{
  std::cerr << "convex-geodesic: " << message << '\n';
  return status;
}
} // namespace

void
PrintWarnings(const Warnings & warnings)
{
  for (const std::string & warning : warnings)
  {
    std::cerr << "convex-geodesic: warning: " << warning << '\n';
  }
}

int
RunCommand(int argc, const char * const * argv, const std::function<int(const Command &)> & run)
{
  PrepareProcess();
  try
  {
    Command  command;
    CLI::App app("Finds the cheapest closed convex contour from a few clicks.", "convex-geodesic");
    app.set_version_flag("--version", Text("convex-geodesic ", Version));
    app.require_subcommand(1);
    app.footer("Example:\n  convex-geodesic segment cell.png -o mask.png --inside 150,148 --overlay look.png\n\nEach "
               "subcommand has its own --help.");
    AddSegment(app, command);
    AddBatch(app, command);
    AddView(app, command);
    try
    {
      app.parse(argc, argv);
    }
    catch (const CLI::Success & success)
    {
      return app.exit(success);
    }
    command.destinations.space = command.method.space;
    command.method.settings.Check();
    return run(command);
  }
  catch (const CLI::Error & error)
  {
    return Fail(Text(error.what(), "; see --help"), 2);
  }
  catch (const InputError & error)
  {
    return Fail(error.what(), 2);
  }
  catch (const std::bad_alloc &)
  {
    return Fail("the input needs more memory than is available; crop the image, or allow more memory", 2);
  }
  catch (const std::exception & error)
  {
    return Fail(error.what(), 1);
  }
}
} // namespace cvg
