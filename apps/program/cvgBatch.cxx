// SPDX-License-Identifier: Apache-2.0
#include "cvgBatch.h"

#include "cvgInput.h"

#include "base/cvgError.h"
#include "io/cvgImageWriter.h"
#include "formats/cvgMeasurementTable.h"
#include "formats/cvgMeshFile.h"
#include "formats/cvgNames.h"
#include "formats/cvgText.h"

#include <atomic>
#include <iostream>
#include <mutex>
#include <set>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

std::string
WithoutDot(const std::string & extension)
{
  return extension.substr(extension.rfind('.', 0) == 0 ? 1 : 0);
}

class Batch
{
public:
  explicit Batch(const Command & command)
    : m_Command(command)
    , m_Format(WithoutDot(command.maskFormat))
    , m_MeshFormat(Lower(WithoutDot(command.meshFormat)))
  {
    Warnings warnings;
    m_Cases = ReadCohort(command.table, warnings);
    PrintWarnings(warnings);
    m_Lines.resize(m_Cases.size());
    CheckMaskFormat("ID." + m_Format, {});
    if (!m_MeshFormat.empty())
    {
      CheckMeshFormat("ID." + m_MeshFormat);
    }
    std::error_code error;
    for (const Case & entry : m_Cases)
    {
      m_Images.insert(fs::weakly_canonical(entry.image, error));
    }
    std::vector<const char *> parts{ "masks", "records" };
    if (std::any_of(m_Cases.begin(), m_Cases.end(), [this](const Case & entry) { return !MeshName(entry).empty(); }))
    {
      parts.push_back("meshes");
    }
    for (const char * part : parts)
    {
      fs::create_directories(command.folder / part, error);
      if (error)
      {
        throw InputError(Text(
          "cannot create the folder ", (command.folder / part).string(), " (", error.message(), "); choose another"));
      }
      OutputFiles::RemoveLeftovers(command.folder / part);
    }
  }

  int
  Run()
  {
    OutputFiles    files({ m_Command.table });
    const fs::path table = m_Command.folder / "measurements.csv";
    files.Check(table);
    const Execution          execution = m_Command.method.MakeExecution();
    std::atomic<std::size_t> next{ 0 };
    execution.Launch(execution.threads, [&] {
      for (std::size_t i = next++; i < m_Cases.size(); i = next++)
      {
        Process(i);
      }
    });
    std::string text = MeasurementsHeader();
    for (const std::string & line : m_Lines)
    {
      text += line;
    }
    WriteText(files.Stage(table), text);
    files.Commit();
    std::cerr << m_Cases.size() - m_Failed << " of " << m_Cases.size() << " rows are done (" << m_Resumed
              << " from an earlier run) and " << m_Failed << " failed; see " << table.string() << '\n';
    return m_Failed == 0 ? 0 : 1;
  }

private:
  std::string
  MaskName(const Case & entry) const
  {
    return "masks/" + entry.id + '.' + m_Format;
  }

  /** Empty if none is asked for. */
  std::string
  MeshName(const Case & entry) const
  {
    const std::string & format = entry.mesh.empty() ? m_MeshFormat : entry.mesh;
    return format.empty() ? "" : "meshes/" + entry.id + '.' + format;
  }

  fs::path
  Record(const Case & entry) const
  {
    return m_Command.folder / "records" / (entry.id + ".txt");
  }

  bool
  MaskIsAnImage(const Case & entry) const
  {
    std::error_code ignored;
    return m_Images.count(fs::weakly_canonical(m_Command.folder / MaskName(entry), ignored)) > 0;
  }

  bool
  HasMask(const Case & entry) const
  {
    std::error_code ignored;
    return fs::is_regular_file(m_Command.folder / MaskName(entry), ignored) && !MaskIsAnImage(entry);
  }

  std::string
  Segment(const Case & entry) const
  {
    if (!entry.error.empty())
    {
      throw InputError(entry.error);
    }
    const fs::path mask = m_Command.folder / MaskName(entry);
    if (MaskIsAnImage(entry))
    {
      throw InputError(Text("the mask ", mask.string(), " would replace an image of the table; choose another folder"));
    }
    MethodOptions method = m_Command.method;
    method.extent.slices = entry.slices;
    method.extent.shape = entry.shape.empty() ? method.extent.shape : Named<ShapeRequest>("the shape", entry.shape);
    const Input input({ entry.image,
                        entry.series,
                        entry.spacing,
                        { entry.clicks },
                        entry.scribbles,
                        {},
                        entry.initial,
                        entry.probability },
                      method);
    if (input.objects.size() > 1)
    {
      throw InputError("the initial mask has several labels, but a row is one object; give a mask with one");
    }
    const std::string mesh = input.extent.IsVolume(input.image.View()) ? MeshName(entry) : "";
    Destinations      destinations{ mask };
    destinations.mesh = mesh.empty() ? fs::path() : m_Command.folder / mesh;
    ResultWriter      writer(destinations, input.image);
    const StudyResult result =
      Study(input.image.View()).Segment(input.objects, method.settings, input.extent, { 1, method.device, {}, {} });
    // A record holds for as long as its mask does, so a row that fails before this loses nothing.
    fs::remove(Record(entry));
    return MeasurementsLine(entry,
                            MaskName(entry),
                            mesh,
                            result.objects[0],
                            input.image.geometry.calibrated,
                            writer.Write(input.objects, result, 0));
  }

  void
  Process(std::size_t i)
  {
    const Case &   entry = m_Cases[i];
    const fs::path record = Record(entry);
    std::string    outcome;
    bool           resumed = false;
    try
    {
      const std::string fingerprint = Fingerprint(entry, m_Command.method.Describe() + m_Format + m_MeshFormat);
      const std::string stored =
        LineOfRecord(fs::exists(record) && HasMask(entry) ? ReadText(record) : "", fingerprint, m_Command.folder);
      resumed = !stored.empty();
      m_Lines[i] = resumed ? stored : Segment(entry);
      if (!resumed)
      {
        OutputFiles files;
        WriteText(files.Stage(record), FormatRecord(fingerprint, m_Lines[i]));
        files.Commit();
      }
    }
    catch (const std::exception & error)
    {
      m_Lines[i] = FailureLine(entry, error.what(), HasMask(entry) ? MaskName(entry) : "");
      outcome = Text(" failed: line ", entry.line, ": ", error.what());
    }
    const std::lock_guard lock(m_Mutex);
    m_Failed += outcome.empty() ? 0 : 1;
    m_Resumed += resumed ? 1 : 0;
    ++m_Done;
    if (!resumed)
    {
      std::cerr << Text('[', m_Done, '/', m_Cases.size(), "] ", entry.id, outcome, '\n');
    }
  }

  const Command &          m_Command;
  std::string              m_Format;
  std::string              m_MeshFormat;
  std::vector<Case>        m_Cases;
  std::set<fs::path>       m_Images;
  std::vector<std::string> m_Lines;

  std::mutex  m_Mutex;
  std::size_t m_Done = 0;
  std::size_t m_Failed = 0;
  std::size_t m_Resumed = 0;
};
} // namespace

int
RunBatch(const Command & command)
{
  return Batch(command).Run();
}
} // namespace cvg
