// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCaptions_h
#define cvgCaptions_h

#include "cvgController.h"

namespace cvg::viewer
{
/** Everything that the window says. */
struct Captions
{
  Captions(const std::string & name,
           const Geometry &    geometry,
           const Session &     session,
           const Navigator &   navigator,
           const Controller &  controller);

  enum class Tone : std::uint8_t
  {
    Plain,
    Warning,
    Error
  };

  std::string title;
  std::string status;
  std::string measurements;
  std::string message;
  Tone        tone = Tone::Plain;
  std::string keys;

  /** The two columns of the full help; empty unless it is shown. */
  std::string helpKeys;
  std::string helpActions;
};
} // namespace cvg::viewer

#endif
