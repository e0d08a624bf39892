// SPDX-License-Identifier: Apache-2.0
#include "ConvexGeodesicSegmentation.h"

#include "cvgModuleDescription.h"
#include "cvgModuleParameters.h"
#include "cvgModuleRun.h"
#include "cvgModuleServer.h"

#include "base/cvgError.h"

#include <iostream>

namespace
{
int
Fail(const char * message, int status)
{
  std::cerr << message << '\n';
  return status;
}
} // namespace

int
ModuleEntryPoint(int argc, char ** argv)
{
  try
  {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 1 && (words[0] == "--xml" || words[0] == "--help"))
    {
      std::cout << cvg::DescribeModule(cvg::ModuleDescription);
    }
    else if (words.size() == 3 && words[0] == "--serve")
    {
      cvg::ServeModule(words[1], words[2]);
    }
    else
    {
      cvg::RunModule(cvg::ParseModuleArguments(words));
    }
    return 0;
  }
  catch (const cvg::InputError & error)
  {
    return Fail(error.what(), 2);
  }
  catch (const std::bad_alloc &)
  {
    return Fail("the volume needs more memory than is available; crop it", 2);
  }
  catch (const std::exception & error)
  {
    return Fail(error.what(), 1);
  }
}
