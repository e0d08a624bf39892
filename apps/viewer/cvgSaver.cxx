// SPDX-License-Identifier: Apache-2.0
#include "cvgSaver.h"

#include "cvgCommandLine.h"
#include "cvgSegmentCommand.h"

#include "marks/cvgPointTable.h"
#include "base/cvgError.h"
#include "codecs/cvgItkCodecs.h"
#include "text/cvgText.h"

#include <iostream>

namespace cvg::viewer
{
namespace
{
namespace fs = std::filesystem;

std::string
NameOf(const fs::path & image)
{
  const fs::path path = fs::absolute(image).lexically_normal();
  if (fs::is_directory(path))
  {
    return (path.has_filename() ? path : path.parent_path()).filename().u8string();
  }
  return (Lower(path.extension().u8string()) == ".gz" ? path.stem() : path).stem().u8string();
}

fs::path
OrElse(const fs::path & given, const std::string & otherwise)
{
  return given.empty() ? fs::u8path(otherwise) : given;
}
} // namespace

Saver::Saver(const Command & command, const ImageFile & image)
  : m_Command(command)
  , m_Image(image)
  , m_Name(NameOf(command.request.image))
  , m_Mask(OrElse(command.destinations.mask, m_Name + "-mask.nii.gz"))
  , m_Contour(OrElse(command.destinations.contour, m_Name + "-contour.csv"))
  , m_Clicks(OrElse(command.destinations.clicks, m_Name + "-clicks.csv"))
{
  if (Lower(m_Clicks.extension().u8string()) != ".csv")
  {
    throw InputError(Text("the clicks ", m_Clicks.u8string(), " are saved as a table; name the file .csv"));
  }
  // Work that is resumed from its clicks is saved over them.
  for (const fs::path & file : command.request.MarkFiles())
  {
    std::error_code missing;
    if (fs::equivalent(file, m_Clicks, missing))
    {
      m_OwnsFiles = true;
    }
    else
    {
      m_Protected.push_back(file);
    }
  }
  const ResultWriter check(
    { m_Mask, m_Contour, {}, {}, m_Clicks, command.destinations.mesh }, image, ItkCodecs(), m_Protected);
}

std::optional<fs::path>
Saver::Endangered() const
{
  for (const fs::path & file : { m_Clicks, m_Mask, m_Contour, m_Command.destinations.mesh })
  {
    std::error_code unknown;
    if (!m_OwnsFiles && fs::exists(file, unknown))
    {
      return file;
    }
  }
  return std::nullopt;
}

std::string
Saver::Save(const Solution & solution)
{
  ResultWriter writer(
    { m_Mask, m_Contour, {}, {}, m_Clicks, m_Command.destinations.mesh }, m_Image, ItkCodecs(), m_Protected);
  PrintWarnings(writer.Write(solution.result));
  m_OwnsFiles = true;
  const std::string saved =
    Text("Saved ", m_Mask.u8string(), ", ", m_Contour.u8string(), " and ", m_Clicks.u8string(), '.');
  std::cout << saved << " This gives the same mask:\n  "
            << SegmentCommand(m_Command.request, solution.draft, m_Clicks, m_Mask) << '\n'
            << std::flush;
  return saved + " The terminal shows the command that gives this mask again.";
}

std::string
Saver::SaveUnfinished(const Draft & draft)
{
  for (int number = 1; m_Unfinished.empty(); ++number)
  {
    const fs::path name = fs::path(m_Clicks).replace_extension(Text("unfinished-", number, ".csv"));
    m_Unfinished = fs::exists(name) ? fs::path() : name;
  }
  WriteWhole(m_Unfinished, FormatPointTable(draft.objects, m_Image.geometry));
  std::string saved =
    Text("The latest clicks have no saved mask; they are in ", m_Unfinished.u8string(), ", which view --points opens.");
  std::cout << saved << '\n' << std::flush;
  return saved;
}

void
Saver::PrintClicks(const Draft & draft) const
{
  std::cout << "The clicks could not be saved. Copy this table to a .csv file, which view --points opens:\n"
            << FormatPointTable(draft.objects, m_Image.geometry) << std::flush;
}
} // namespace cvg::viewer
