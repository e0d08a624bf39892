// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicDetail.h"

#include "options/cvgOptions.h"

namespace itk::ConvexGeodesicDetail
{
static_assert(std::is_same_v<Choices, cvg::Values>);

double
NumberOf(const Choices & choices, const std::string & name)
{
  const cvg::Option & option = cvg::OptionNamed(name);
  const auto          found = choices.find(name);
  const Choice &      value = found != choices.end() ? found->second : option.usual;
  const auto *        word = std::get_if<std::string>(&value);
  const auto *        real = std::get_if<double>(&value);
  return word != nullptr ? option.PlaceOf(*word) : real != nullptr ? *real : cvg::NumberIn<double>(value).value_or(-1);
}

bool
Choose(Choices & choices, const std::string & name, const Choice & value)
{
  const auto * number = std::get_if<double>(&value);
  const bool   isEmpty =
    value == Choice() || value == Choice(std::vector<double>()) || value == Choice(std::vector<std::string>());
  const bool same = number != nullptr         ? *number == NumberOf(choices, name)
                    : choices.count(name) > 0 ? choices[name] == value
                                              : isEmpty;
  choices[name] = value;
  return !same;
}

} // namespace itk::ConvexGeodesicDetail
