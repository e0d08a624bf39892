// SPDX-License-Identifier: Apache-2.0
#include "cvgGuardedCodecs.h"

#include "cvgCrashGuard.h"

#include "codecs/cvgItkCodecs.h"
#include "images/cvgChunks.h"

namespace cvg
{
Codecs
GuardedCodecs(const std::vector<std::string> & words, const std::vector<std::string> & crashedFiles)
{
  Codecs codecs = ItkCodecs();
  codecs.decodeTiff = [=](const std::filesystem::path & path, const std::vector<std::size_t> & pages) {
    const std::string name = path.u8string();
    if (std::count(crashedFiles.begin(), crashedFiles.end(), name) > 0)
    {
      throw InputError(CrashRemedy);
    }
    std::vector<std::string> again = words;
    if (!again.empty())
    {
      again.insert(again.begin() + 2, "--crashed-file=" + name);
    }
    ImageFile image = ItkCodecs().decodeTiff(path, pages);
    WrapReading(image, [again, name](const std::function<void()> & read) {
      const CrashGuard guard("cannot read " + name + ": " + CrashRemedy, again);
      read();
    });
    return image;
  };
  return codecs;
}
} // namespace cvg
