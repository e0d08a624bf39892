// SPDX-License-Identifier: Apache-2.0
#include "text/cvgOutputFiles.h"

#include "base/cvgError.h"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <random>

namespace cvg
{
namespace fs = std::filesystem;

namespace
{
constexpr const char * StagingPrefix = ".convex-geodesic-";
}

OutputFiles::~OutputFiles()
{
  std::error_code ignored;
  for (const fs::path & folder : m_Folders)
  {
    fs::remove_all(folder, ignored);
  }
}

void
OutputFiles::Check(const fs::path & target) const
{
  std::error_code ignored;
  if (std::any_of(m_Inputs.begin(), m_Inputs.end(), [&](const fs::path & input) {
        return fs::equivalent(input, target, ignored);
      }))
  {
    throw InputError(Text("the output ", target.u8string(), " would replace an input; choose another name"));
  }
  if (!target.has_filename() || (fs::exists(target, ignored) && !fs::is_regular_file(target, ignored)))
  {
    throw InputError(Text("the output ", target.u8string(), " is a folder or a device; give the name of a file"));
  }
}

fs::path
OutputFiles::Stage(const fs::path & target)
{
  Check(target);
  std::error_code error;
  const fs::path  place = fs::weakly_canonical(fs::absolute(target), error);
  if (std::find(m_Targets.begin(), m_Targets.end(), place) != m_Targets.end())
  {
    throw InputError(Text("two outputs are named ", target.u8string(), "; give each its own name"));
  }
  const fs::path folder = place.parent_path() / Text(StagingPrefix, std::hex, std::random_device()());
  if (error || !fs::create_directory(folder, error))
  {
    const std::string cause = Text("cannot write ", target.u8string(), " (", error.message(), ")");
    if (error == std::errc::no_space_on_device)
    {
      throw std::runtime_error(cause + "; free some space");
    }
    throw InputError(cause + "; choose a folder that exists and that you may write to");
  }
  m_Targets.push_back(place);
  m_Folders.push_back(folder);
  return folder / place.filename();
}

void
OutputFiles::Commit()
{
  std::vector<std::pair<fs::path, fs::path>> moves;
  for (const fs::path & folder : m_Folders)
  {
    for (const auto & file : fs::directory_iterator(folder))
    {
      moves.emplace_back(file.path(), folder.parent_path() / file.path().filename());
      Check(moves.back().second);
    }
  }
  // Earlier files stay linked among the staged ones, so that they can be put back.
  const auto      earlier = [](fs::path staged) { return staged += ".earlier"; };
  std::error_code error;
  for (std::size_t i = 0; i < moves.size(); ++i)
  {
    if (fs::create_hard_link(moves[i].second, earlier(moves[i].first), error); error)
    {
      fs::rename(moves[i].second, earlier(moves[i].first), error);
    }
    if (fs::rename(moves[i].first, moves[i].second, error); error)
    {
      const std::string cause = Text("cannot write ",
                                     moves[i].second.u8string(),
                                     " (",
                                     error.message(),
                                     "); close it in other programs, or choose another name");
      for (std::size_t undone = 0; undone <= i; ++undone)
      {
        if (fs::rename(earlier(moves[undone].first), moves[undone].second, error); error && undone < i)
        {
          fs::remove(moves[undone].second, error);
        }
      }
      throw std::runtime_error(cause);
    }
  }
}

void
OutputFiles::RemoveLeftovers(const fs::path & folder)
{
  std::error_code ignored;
  for (const auto & entry : fs::directory_iterator(folder, ignored))
  {
    if (entry.is_directory(ignored) && entry.path().filename().u8string().rfind(StagingPrefix, 0) == 0)
    {
      fs::remove_all(entry.path(), ignored);
    }
  }
}

void
WriteText(const fs::path & path, const std::string & text)
{
  std::ofstream stream(path, std::ios::binary);
  stream << text;
  CloseWritten(stream, path);
}

void
CloseWritten(std::ofstream & stream, const fs::path & path)
{
  stream.close();
  if (!stream)
  {
    throw std::runtime_error(Text("cannot write ",
                                  path.filename().u8string(),
                                  " (",
                                  std::strerror(errno),
                                  "); free some space or choose another folder"));
  }
}
} // namespace cvg
