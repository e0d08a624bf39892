// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicHandover.h"

#include "base/cvgDigest.h"
#include "itkConvexGeodesicDetail.h"
#include "itkMetaDataObject.h"

namespace itk
{
namespace
{
using ConvexGeodesicDetail::Handover;

constexpr const char * RecordKey = "ConvexGeodesicRecord";

/** Version 1 has eight options, one search, no turn and no probabilities. Version 2 lacks the marks as they were given.
 */
constexpr int StateVersion = 3;

std::string
Heading(int version, const std::string & body)
{
  return cvg::Text("convex-geodesic state ", version, ' ', cvg::Digest(body), ' ');
}

/** \class Archive
 * Writes values to a text, or reads them back, so that one list of fields serves both. A change to a list is a new
 * version of the format. */
class Archive
{
public:
  explicit Archive(const std::string & text = "", int version = StateVersion)
    : m_Text(text)
    , m_Length(text.size())
    , m_Version(version)
  {
    m_Text.imbue(std::locale::classic());
    m_Text.precision(std::numeric_limits<double>::max_digits10);
  }

  std::string
  Text() const
  {
    return m_Text.str();
  }

  template <typename... TValues>
  void
  operator()(TValues &... values)
  {
    (Pass(values), ...);
  }

private:
  template <typename T, typename = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>>>
  void
  Pass(T & value)
  {
    auto number = static_cast<std::conditional_t<std::is_floating_point_v<T>, double, long long>>(value);
    m_Length > 0 ? void(m_Text >> number) : void(m_Text << number << ' ');
    value = static_cast<T>(number);
  }
  void
  Pass(std::string & text)
  {
    m_Length > 0 ? void(m_Text >> std::quoted(text)) : void(m_Text << std::quoted(text) << ' ');
  }
  template <typename T>
  void
  Pass(std::vector<T> & values)
  {
    std::size_t count = values.size();
    Pass(count);
    values.resize(m_Length > 0 ? std::min(count, m_Length) : count);
    std::for_each(values.begin(), values.end(), std::ref(*this));
  }
  template <typename T>
  void
  Pass(std::optional<T> & value)
  {
    std::vector<T> values(value ? 1 : 0, value.value_or(T{}));
    Pass(values);
    value = values.empty() ? std::nullopt : std::optional(values[0]);
  }
  template <std::size_t VIndex = 0>
  void
  Pass(cvg::Value & value, std::size_t index)
  {
    if constexpr (VIndex + 1 < std::variant_size_v<cvg::Value>)
    {
      constexpr std::size_t next = VIndex + 1;
      index != next ? Pass<next>(value, index)
                    : Pass(value.index() == next ? std::get<next>(value) : value.emplace<next>());
    }
  }
  void
  Pass(std::pair<std::string, cvg::Value> & entry)
  {
    std::size_t index = entry.second.index();
    (*this)(entry.first, index);
    Pass(entry.second, index);
  }
  void
  Pass(cvg::Values & values)
  {
    std::vector<std::pair<std::string, cvg::Value>> entries(values.begin(), values.end());
    Pass(entries);
    values = { entries.begin(), entries.end() };
  }
  void
  Pass(cvg::Mask & mask)
  {
    int         width = mask.Width();
    int         height = mask.Height();
    std::string pixels(mask.Size(), '0');
    std::transform(mask.begin(), mask.end(), pixels.begin(), [](std::uint8_t wall) { return wall != 0 ? '1' : '0'; });
    (*this)(width, height, pixels);
    mask = cvg::Mask(width, width > 0 ? static_cast<int>(pixels.size()) / width : 0);
    std::transform(pixels.begin(), pixels.begin() + mask.Size(), mask.begin(), [](char c) { return c == '1'; });
  }
  template <typename TSpace>
  void
  Pass(cvg::Point<TSpace> & p)
  {
    (*this)(p.x, p.y);
  }
  template <typename TSpace>
  void
  Pass(cvg::Marks<TSpace> & a)
  {
    (*this)(a.boundary,
            a.inside,
            a.outside,
            a.centre,
            a.tangent,
            a.diameter,
            a.box,
            a.insideStrokes,
            a.outsideStrokes,
            a.initial,
            a.size);
  }
  void
  Pass(cvg::Spacing & s)
  {
    (*this)(s.x, s.y);
  }
  void
  Pass(cvg::Node & n)
  {
    (*this)(n.x, n.y, n.k);
  }
  void
  Pass(cvg::Alternative & r)
  {
    (*this)(r.outline, r.agreement, r.trust);
  }
  void
  Pass(cvg::Search & c)
  {
    cvg::Options & s = c.options;
    cvg::Values    unusual = s.Unusual();
    int            alternativeFromZero = s.alternative - 1;
    m_Version > 1 ? Pass(unusual)
                             : (*this)(s.model,
                            s.convex,
                            s.orientations,
                            s.curvatureRadius,
                            s.cost,
                            s.landmarkTolerance,
                            s.tubeHalfWidth,
                            s.useImageGrid);
    (*this)(c.marks,
            c.expected.outline,
            c.expected.spread,
            c.gridOutline,
            c.contour,
            c.lastStart,
            c.wide,
            c.attempt,
            c.iterations,
            c.stop,
            c.warnings,
            c.alternatives,
            alternativeFromZero);
    s = m_Version > 1 ? s.With(unusual) : s;
    s.alternative = alternativeFromZero + 1;
    c.grid.Visit(*this);
    if (m_Version > 1)
    {
      (*this)(c.turn.lastX, c.turn.lastY, c.turn.swap);
    }
    if (m_Version > 2)
    {
      Pass(c.all);
    }
  }
  void
  Pass(Handover & h)
  {
    cvg::Obstacles & o = h.plan.obstacles;
    (*this)(h.stage,
            h.search,
            h.width,
            h.height,
            h.spacing,
            h.marks,
            h.doubts,
            o.walls,
            o.enclosed,
            o.centre,
            o.start,
            h.plan.tangents);
    (*this)(
      h.model.model, h.model.convex, h.model.radius, h.model.orientations, h.model.spacing, h.turnLimit, h.seed, h.tip);
    if (m_Version > 1)
    {
      std::vector<float> values = h.probability ? h.probability->Probabilities() : std::vector<float>();
      (*this)(h.choices, h.rival, values);
      if (!h.probability && !values.empty() && values.size() == static_cast<std::size_t>(h.width) * h.height)
      {
        h.probability = std::make_shared<cvg::ProbabilityMap>(cvg::SeriesView::Packed(
          values.data(), &cvg::ImageView::Read<float>, sizeof(float), 1, { h.width, h.height, 1, 1 }));
      }
    }
  }

  std::stringstream m_Text;

  /** Of the text to read; 0 when writing. */
  std::size_t m_Length;
  int         m_Version;
};
} // namespace

std::shared_ptr<const Handover>
Handover::Of(const ConvexGeodesicState * state, const DataObject * image)
{
  std::shared_ptr<const Handover> handover = state != nullptr ? state->m_Handover : nullptr;
  if (state == nullptr && image != nullptr)
  {
    ExposeMetaData(image->GetMetaDataDictionary(), RecordKey, handover);
  }
  return handover;
}

void
Handover::AttachProbability()
{
  cvg::SeriesView image;
  image.size = { width, height, 1, 1 };
  image.spacing = { spacing.x, spacing.y, 1, 1 };
  for (std::optional<cvg::Search> * one : { &search, &rival })
  {
    if (*one && probability)
    {
      (*one)->marks.probability = probability->On(image).Slice({});
    }
  }
}

void
Handover::Give(const std::shared_ptr<const Handover> & handover, ConvexGeodesicState & state, DataObject * image)
{
  state.m_Handover = handover;
  if (image != nullptr)
  {
    EncapsulateMetaData(image->GetMetaDataDictionary(), RecordKey, handover);
  }
}

std::string
ConvexGeodesicDetail::DigestOf(cvg::Marks<cvg::IndexSpace> marks,
                               const cvg::Options &        options,
                               const cvg::ProbabilityMap * probability)
{
  // Stored states hold the digest of the first line, so the rest adds to it only what is not at its default.
  cvg::Options own = options;
  Archive      archive;
  archive(marks, own.alternative, own.landmarkTolerance, own.useImageGrid);
  cvg::Values others = options.Unusual();
  for (const char * name : { "size",
                             "alternative",
                             "tolerance",
                             "use_image_grid",
                             "iterations",
                             "tube_half_width",
                             options.useImageGrid ? "cost" : "" })
  {
    others.erase(name);
  }
  std::string map = probability != nullptr ? probability->Digest() : "";
  if (!others.empty() || !map.empty())
  {
    archive(others, map);
  }
  return cvg::Digest(archive.Text());
}

bool
ConvexGeodesicState::IsFinished() const
{
  return m_Handover && (m_Handover->search ? m_Handover->search->IsFinished() : true);
}

unsigned int
ConvexGeodesicState::GetElapsedIterations() const
{
  return m_Handover && m_Handover->search
           ? m_Handover->search->iterations + (m_Handover->rival ? m_Handover->rival->iterations : 0)
           : 0;
}

std::string
ConvexGeodesicState::ToString() const
{
  if (!m_Handover)
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(*this, "the state is empty; update its filter first");
  }
  Archive  archive;
  Handover handover = *m_Handover;
  archive(handover);
  const std::string body = archive.Text() + '.';
  return Heading(StateVersion, body) + body + '\n';
}

void
ConvexGeodesicState::FromString(const std::string & text)
{
  const std::size_t start = std::min(text.size(), Heading(1, "").size());
  const std::string body = text.substr(start, text.find_last_not_of("\r\n") + 1 - start);
  int               version = 1;
  while (version < StateVersion && text.compare(0, start, Heading(version, body)) != 0)
  {
    ++version;
  }
  if (body.empty() || text.compare(0, start, Heading(version, body)) != 0)
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "the text is not a whole, unchanged state of this version; give what ToString returned");
  }
  Handover handover;
  Archive  archive(body, version);
  archive(handover);
  m_Handover = std::make_shared<const Handover>(std::move(handover));
  this->Modified();
}

void
ConvexGeodesicState::Initialize()
{
  m_Handover.reset();
}

void
ConvexGeodesicState::Graft(const DataObject * data)
{
  if (const auto * other = dynamic_cast<const Self *>(data))
  {
    m_Handover = other->m_Handover;
    this->Modified();
  }
}

LightObject::Pointer
ConvexGeodesicState::InternalClone() const
{
  const Pointer clone = New();
  clone->Graft(this);
  return clone.GetPointer();
}

void
ConvexGeodesicState::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "ElapsedIterations: " << this->GetElapsedIterations() << '\n';
  os << indent << "Finished: " << this->IsFinished() << '\n';
}
} // namespace itk
