// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgProcess.h"
#include "cvgProgressLine.h"

#include "base/cvgVersion.h"
#include "images/cvgChunks.h"
#include "marks/cvgArguments.h"
#include "solver/cuda/cvgDeviceQueue.h"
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

constexpr const char * ImageHelp =
  "An image file, a folder with a DICOM series in or below it, or a folder of numbered pictures";
constexpr const char * MeshHelp = "The closed surface of an object in a volume, in LPS: .stl, .ply, .obj or .vtp";
constexpr const char * OverlayHelp =
  "A .png of the contour and the annotations on the image, or on three sections of a volume";
constexpr const char * ReportHelp =
  "Measurements, warnings and the request as JSON; - for standard output; .sr.dcm for a DICOM Structured Report";

/** The request that an argument goes to, when its turn comes. */
using Recipient = std::function<TypedRequest &(const Argument &)>;

/** \c inOrder: whether it is taken where it stands, and may repeat. */
CLI::Option *
AddArgument(CLI::App & app, const Argument & argument, const Recipient & recipient, bool inOrder = false)
{
  const auto take = [&argument, recipient](const std::string & value) {
    WithContext(argument.flag + ": ", [&] { argument.take(recipient(argument), value); });
  };

  // The order of points, objects and their own options matters.
  const bool    repeats = argument.option == nullptr
                            ? argument.form != "FILE" || argument.flag == "--points"
                            : argument.option->scope == Scope::Object || argument.option->kind == ValueKind::Words;
  CLI::Option * option =
    argument.form.empty()
      ? app.add_flag_function(
          argument.flag, [take](std::int64_t count) { take(count > 0 ? "true" : "false"); }, argument.help)
      : app
          .add_option_function<std::string>(
            argument.flag + (argument.flag == "--points" ? ",--markups" : ""), take, argument.help)
          ->type_name(argument.form);
  return option->group(argument.option != nullptr ? "Method" : "Marks")->trigger_on_parse(inOrder || repeats);
}

/** The options, and for one image the marks too. */
void
AddRequest(CLI::App & app, TypedRequest & request, bool withMarks)
{
  if (withMarks)
  {
    AddPath(app, "IMAGE", ImageHelp, request.image)->required();
  }
  for (const Argument & argument : AllArguments())
  {
    if (argument.option != nullptr || (withMarks && argument.flag != "--mask"))
    {
      AddArgument(app, argument, [&request](const Argument & /*any*/) -> TypedRequest & { return request; });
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
    to.mask);
  segment.callback([&to] {
    if (to.mask.empty() && to.contour.empty() && to.mesh.empty() && to.overlay.empty() && to.report.empty())
    {
      throw CLI::RequiredError("one of --contour, --mesh, --overlay, --report and --output");
    }
  });
  AddPath(
    segment,
    "--contour",
    "The contour: .csv, .mrk.json, .vtp, ImageJ's .roi or .zip, QuPath's .geojson; .rtstruct.dcm for a DICOM image",
    to.contour);
  AddPath(segment, "--mesh", MeshHelp, to.mesh);
  AddPath(segment, "--overlay", OverlayHelp, to.overlay);
  AddPath(segment, "--report", ReportHelp, to.report);

  // Recent releases of CLI11 break a line after 80 letters, which would cut a command in two.
  segment.footer("Examples:\n  convex-geodesic segment cell.png -o mask.png --inside 150,148 --overlay look.png\n"
                 "  convex-geodesic segment heart.nii.gz -o mask.nii.gz --report - \\\n"
                 "      --boundary 127,120,5 --boundary 146,152,5 \\\n"
                 "      --boundary 148,123,5 --boundary 119,145,5\n\n"
                 "Exit status: 0 on success, 2 for bad input or usage, 1 if no contour exists or anything else fails.");
}

void
AddMeasure(CLI::App & app, Command & command)
{
  CLI::App & measure = *app.add_subcommand("measure", "Measure a mask as it is, on any scan in its frame of reference");
  Destinations & to = command.destinations;
  measure.callback([&to] { to.report = to.report.empty() ? "-" : to.report; });
  AddPath(measure, "IMAGE", ImageHelp, command.request.image)->required();
  const std::set<std::string> flags{ "--mask",    "--object", "--node", "--threshold", "--series",     "--spacing",
                                     "--channel", "--shape",  "--axis", "--time",      "--mesh-frame", "--threads" };
  for (const Argument & argument : AllArguments())
  {
    if (flags.count(argument.flag) > 0)
    {
      AddArgument(measure, argument, [&command](const Argument & /*any*/) -> TypedRequest & {
        return command.request;
      })->required(argument.flag == "--mask");
    }
  }
  AddPath(measure, "--report", Text(ReportHelp, ". By default it is printed"), to.report);
  AddPath(measure, "--overlay", OverlayHelp, to.overlay);
  AddPath(measure, "--mesh", MeshHelp, to.mesh);
  measure.footer("Example:\n  convex-geodesic measure pet/ --mask tumour-on-ct.nii.gz --threshold 2.5");
}

void
AddFollow(CLI::App & app, Command & command)
{
  CLI::App & follow =
    *app.add_subcommand("follow", "Find the lesions of a first scan in later ones, and tell how they changed");

  // By their numbers, from 1.
  const auto visits = std::make_shared<std::map<int, TypedVisit>>();
  const auto current = std::make_shared<int>(1);
  const auto scans = std::make_shared<std::vector<std::string>>();
  follow.add_option("SCANS", *scans, "The first scan, which the marks are on, and then the later ones by date")
    ->required()
    ->type_name("");
  AddPath(follow, "-o,--output", "The folder for the masks visit-1, visit-2 and so on", command.plan.folder)
    ->type_name("FOLDER")
    ->required();
  follow.add_option("--days", command.days, "The day of each scan; by default from DICOM")
    ->delimiter(',')
    ->allow_extra_args(false)
    ->type_name("0,90,...");
  AddPath(follow, "--report", Text(ReportHelp, ", with a Segmentation of each visit"), command.destinations.report);
  follow.add_option("--format", command.plan.mask, "The masks' file extension")
    ->type_name("EXT")
    ->capture_default_str();
  follow.add_flag("--review", command.plan.review, "Also write review.html, with the visits side by side");
  follow
    .add_option(
      "--visit", *current, "The marks, transform, series and spacing after this are those of scan N, counted from 1")
    ->type_name("N")
    ->trigger_on_parse();
  follow
    .add_option_function<std::string>(
      "--transform",
      [=](const std::string & file) { (*visits)[*current].transformFile = std::filesystem::u8path(file); },
      "ITK's or elastix's transform from the first scan, as the fixed image, to the current visit's")
    ->type_name("FILE")
    ->trigger_on_parse();
  for (const Argument & argument : AllArguments())
  {
    const bool isOwn = argument.option == nullptr || argument.option->scope == Scope::Object ||
                       argument.flag == "--series" || argument.flag == "--spacing";
    AddArgument(
      follow,
      argument,
      [=, &command](const Argument & given) -> TypedRequest & {
        if (*current != 1 && given.flag == "--node")
        {
          throw InputError("it stands among a later visit's marks; give it with the first visit's");
        }
        return isOwn && *current != 1 ? (*visits)[*current].request : command.request;
      },
      isOwn);
  }
  follow.callback([=, &command] {
    const auto count = static_cast<int>(scans->size());
    if (count < 2)
    {
      throw InputError("there is one scan; give the first and at least one later one");
    }
    if (!visits->empty() && (visits->begin()->first < 2 || visits->rbegin()->first > count))
    {
      // With two scans a transform can only be the second's.
      if (count > 2 || visits->count(1) == 0 || visits->begin()->first < 1 || visits->rbegin()->first > count)
      {
        throw InputError(
          Text("marks or a transform are given for a visit that is no later scan; put them after --visit N, from 2 to ",
               count));
      }
      (*visits)[2].transformFile = (*visits)[1].transformFile;
    }
    command.verb = Command::Verb::Follow;
    command.request.image = std::filesystem::u8path(scans->front());
    for (int number = 2; number <= count; ++number)
    {
      command.later.emplace_back((*visits)[number]).request.image = std::filesystem::u8path(scans->at(number - 1));
    }
    CompleteVisits(command.request, command.days, command.later);
  });
  follow.footer("Example:\n  convex-geodesic follow march/ june/ -o visits --report visits.json \\\n"
                "      --boundary 212,140,88 --boundary 230,152,88\n\n"
                "To correct the second visit, add: --visit 2 --boundary 219,133,91");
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
  batch.add_flag("--follow",
                 command.plan.follow,
                 "Follow lesions from their first visit, by the columns subject, lesion, date, node and transform, and "
                 "write growth.csv");
  batch.add_flag("--review",
                 command.plan.review,
                 "Also write review.html, with the most doubtful first and what the column checked marks last");
  batch.add_option("--crashed", command.crashedRows)->allow_extra_args(false)->group("");
  batch.add_option("--crashed-file", command.crashedFiles)->allow_extra_args(false)->group("");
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
    PrintLines(std::cerr, "convex-geodesic: warning: " + warning + '\n');
  }
}

void
PrintReport(const std::string & text)
{
  if (PrintLines(std::cout, text); !std::cout)
  {
    throw std::runtime_error("cannot write the report to standard output; give --report a file");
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
    AddMeasure(app, command);
    AddFollow(app, command);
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
    const int status = run(command);
    if (const std::string notice = DeviceQueue::Current()->TakeNotice(); !notice.empty())
    {
      PrintWarnings({ notice });
    }
    return status;
  }
  catch (const CLI::Error & error)
  {
    return Fail(Text(error.what(), "; see --help"), 2);
  }
  catch (const InputError & error)
  {
    return Fail(error.what(), 2);
  }
  catch (const UnreadablePixels & error)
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
