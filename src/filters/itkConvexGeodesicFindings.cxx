// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicFindings.h"

#include "object/cvgQuantities.h"

namespace itk::ConvexGeodesicDetail
{
namespace
{
/** What the filters give beside the quantities. */
std::optional<std::vector<double>>
Particular(const Findings & findings, const std::string & name, const cvg::Subject & subject)
{
  const auto & [object, section, frame] = subject;
  const auto & [plane, longAxis, shortAxis] = object.recist;
  const auto indexOf = [&](const cvg::Plane & p) { return p.slice + findings.firstIndex.at(p.axis); };
  const std::map<std::string, double> numbers{
    { "label", object.label },
    { "slice", indexOf(section.plane) },
    { "frame", section.plane.frame },
    { "recist_slice", indexOf(plane) },
    { "stopped", static_cast<int>(section.outline.stopReason) },
    { "shape",
      object.shape == cvg::Shape::Plane ? static_cast<int>(Enums::Shape::Plane) : static_cast<int>(object.shape) }
  };
  if (const std::optional<cvg::Change> & change = object.change)
  {
    const std::map<std::string, std::vector<double>> changes{
      { "volume_ratio", { change->ratio } },
      { "volume_ratio_interval", change->Interval() },
      { "doubling_days", { change->DoublingDays(findings.days) } },
      { "verdict", { 1.0 * static_cast<int>(change->Judge()) } },
      { "finding", { 1.0 * static_cast<int>(change->finding) } }
    };
    if (changes.count(name) > 0)
    {
      return changes.at(name);
    }
  }
  cvg::Position next{};
  std::copy(object.nextClick.begin(), object.nextClick.end(), next.begin());
  using List = std::optional<std::vector<double>>;
  return numbers.count(name) > 0 ? List(std::vector{ numbers.at(name) })
         : name == "points"      ? findings.coordinatesOf(section.Contour())
         : name == "next_click"  ? findings.coordinatesOf({ next })
         : name == "confidence"  ? section.outline.confidence
         : name == "recist_points"
           ? findings.coordinatesOf({ longAxis.ends[0], longAxis.ends[1], shortAxis.ends[0], shortAxis.ends[1] })
         : name == "alternatives"
           ? cvg::Map(object.alternatives, [](const auto & other) { return other.longestDiameter; })
           : List();
}

[[noreturn]] void
ThrowNoVolume(const Object & filter, int label, unsigned int frame)
{
  ThrowInvalidArgument(
    filter,
    cvg::Text(
      "label ", label, " has no volume in frame ", frame, "; call Update on an image with slices, or use GetArea"));
}

std::vector<double>
Measured(const Object & filter, const Findings & findings, const std::string & name, const cvg::Subject & subject)
{
  if (auto numbers = Particular(findings, name, subject))
  {
    return std::move(*numbers);
  }
  std::string names;
  for (const cvg::Quantity & quantity : cvg::AllQuantities())
  {
    if (quantity.name == name)
    {
      const cvg::Value value = quantity.of(subject);
      if (value == cvg::Value())
      {
        if (subject.object.IsAbsent() || !subject.object.surfaces.empty())
        {
          ThrowInvalidArgument(filter,
                               cvg::Text("label ",
                                         subject.object.label,
                                         " has no ",
                                         name,
                                         subject.object.IsAbsent() ? " at this visit; check GetFinding"
                                                                   : "; call SetThreshold, for PET in SUV"));
        }
        ThrowNoVolume(filter, subject.object.label, subject.frame);
      }
      const auto * numbers = std::get_if<std::vector<double>>(&value);
      return numbers != nullptr ? *numbers : std::vector{ cvg::NumberIn<double>(value).value_or(NAN) };
    }
    names += ' ' + quantity.name;
  }
  ThrowInvalidArgument(filter, "there is no measurement \"" + name + "\"; choose among" + names);
}
} // namespace

std::vector<double>
Results::OfContour(const Object & filter, const std::string & name, unsigned int contour) const
{
  const bool isKey = contour == ~0U;
  if (!findings || (contour >= contours && !isKey))
  {
    ThrowInvalidArgument(filter,
                         cvg::Text("there is no contour ",
                                   isKey ? 0 : contour,
                                   " among ",
                                   contours,
                                   "; call Update, and stay below GetNumberOfContours"));
  }
  if (name == "any_doubtful")
  {
    const auto & all = findings->objects;
    return { std::any_of(all.begin(), all.end(), [](const auto & object) { return object.doubtful; }) ? 1.0 : 0.0 };
  }
  const auto [place, section] = findings->contours.at(isKey ? 0 : contour);
  const cvg::ObjectResult & object = findings->objects[place];
  return Measured(filter, *findings, name, { object, isKey ? object.Key() : object.sections[section] });
}

std::vector<double>
Results::OfObject(const Object & filter, const std::string & name, int label, std::optional<unsigned int> part) const
{
  const std::vector<cvg::ObjectResult> none;
  const auto &                         objects = findings ? findings->objects : none;
  const auto                           object = std::lower_bound(
    objects.begin(), objects.end(), label, [](const cvg::ObjectResult & o, int sought) { return o.label < sought; });
  const bool found = object != objects.end() && object->label == label;
  const bool ofChannel = name.rfind("intensity_", 0) == 0;
  if (part && !ofChannel && (!found || *part >= object->surfaces.size()))
  {
    ThrowNoVolume(filter, label, *part);
  }
  if (!found)
  {
    ThrowInvalidArgument(
      filter, cvg::Text("there is no result for label ", label, "; call Update, and give a label that has points"));
  }
  for (const auto & [statistic, member] : cvg::IntensityStatistics)
  {
    if (name == cvg::Text("intensity_", statistic))
    {
      if (part.value_or(0) >= object->intensity.size())
      {
        ThrowInvalidArgument(
          filter, cvg::Text("there is no channel ", part.value_or(0), "; they are counted from 0, without alpha"));
      }
      return { object->intensity[part.value_or(0)].*member };
    }
  }
  return Measured(
    filter, *findings, name, { *object, object->Key(), static_cast<int>(part.value_or(object->Key().plane.frame)) });
}
} // namespace itk::ConvexGeodesicDetail
