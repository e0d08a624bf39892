// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgProcess.h"

#include "base/cvgVersion.h"
#include "marks/cvgArguments.h"
#include "text/cvgText.h"

#include <CLI/CLI.hpp>

namespace cvg
{
namespace
{
CLI::Option *
AddPath(CLI::App & app, const std::string & name, const std::string & help, std::filesystem::path & path)
{
  const auto take = [&path](const std::string & value) { path = std::filesystem::u8path(value); };
  return app.add_option_function<std::string>(name, take, help)->type_name(name[0] == '-' ? "FILE" : "");
}

/** The options, and for one image the marks too. */
void
AddRequest(CLI::App & app, TypedRequest & request, bool withMarks)
{
  if (withMarks)
  {
    AddPath(app,
            "IMAGE",
            "An image file, a folder with a DICOM series in or below it, or a folder of numbered pictures",
            request.image)
      ->required();
  }
  for (const Argument & argument : AllArguments())
  {
    const auto take = [&](const std::string & value) {
      WithContext(argument.flag + ": ", [&] { argument.take(request, value); });
    };
    const char * group = argument.option != nullptr ? "Method" : "Marks";
    if (argument.form.empty())
    {
      app
        .add_flag_function(
          argument.flag, [take](std::int64_t count) { take(count > 0 ? "true" : "false"); }, argument.help)
        ->group(group)
        ->trigger_on_parse(argument.option != nullptr && argument.option->scope == Scope::Object);
    }
    else if (withMarks || argument.option != nullptr)
    {
      // The order of points, objects and their own options matters.
      const bool repeats = argument.option == nullptr
                             ? argument.form != "FILE" || argument.flag == "--points"
                             : argument.option->scope == Scope::Object || argument.option->kind == ValueKind::Words;
      app
        .add_option_function<std::string>(
          argument.flag + (argument.flag == "--points" ? ",--markups" : ""), take, argument.help)
        ->type_name(argument.form)
        ->group(group)
        ->trigger_on_parse(repeats);
    }
  }
}

void
AddSegment(CLI::App & app, Command & command)
{
  CLI::App & segment = *app.add_subcommand("segment", "Segment an image from clicks");
  AddRequest(segment, command.request, true);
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
  AddPath(segment, "--report", "Measurements, warnings and the request as JSON; - for standard output", to.report);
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
          "outside, size, alternative, slices, spacing, series, id, shape, mesh, contour, channel, and any other flag "
          "of segment with its dashes. Further columns are copied to the results",
          command.table)
    ->required();
  AddPath(batch, "-o,--output", "The folder for the masks and measurements.csv", command.plan.folder)
    ->type_name("FOLDER")
    ->required();
  batch.add_option("--format", command.plan.mask, "The masks' file extension")->type_name("EXT")->capture_default_str();
  batch.add_option("--mesh", command.plan.mesh, "Also write each volume's surface: stl, ply, obj or vtp")
    ->type_name("EXT");
  batch
    .add_option(
      "--contour", command.plan.contour, "Also write each contour: any extension of segment's, such as rtstruct.dcm")
    ->type_name("EXT");
  batch.add_flag(
    "--redo", command.plan.redo, "Compute again the rows that another version finished, or whose files were edited");
  batch.add_option("--crashed", command.crashedRows)->allow_extra_args(false)->group("");
  AddRequest(batch, command.request, false);
  batch.footer("Example:\n  convex-geodesic batch cohort.csv -o results\n\nwhere cohort.csv holds\n  "
               "image,boundary,inside\n  a.png,\"40,12 71,50 38,88 9,47\",\n  b.png,,\"52,60\"\n\n"
               "Run the same command again to resume. The exit status is 1 if any row failed.");
}

void
AddView(CLI::App & app, Command & command)
{
  CLI::App & view = *app.add_subcommand("view", "Click on an image in a window and see the contour follow");
  view.callback([&command] { command.verb = Command::Verb::View; });
  AddRequest(view, command.request, true);
  Destinations & to = command.destinations;
  AddPath(view, "-o,--output", "Where to save the mask; default NAME-mask.nii.gz in this folder", to.mask);
  AddPath(view, "--contour", "Where to save the contour; default NAME-contour.csv", to.contour);
  AddPath(view, "--mesh", "Where to save a volume's closed surface; by default it is not saved", to.mesh);
  AddPath(view, "--clicks", "Where to save the clicks, for --points; default NAME-clicks.csv", to.clicks);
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
    command.request.Resolved();
    command.plan.options = command.request.options;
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
