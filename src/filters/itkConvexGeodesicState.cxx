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
constexpr const char * Heading = "convex-geodesic state 1 ";

/** \class Archive
 * Writes values to a text, or reads them back, so that one list of fields serves both. A change to a list is a new
 * version of the format. */
class Archive
{
public:
  explicit Archive(const std::string & text = "")
    : m_Text(text)
    , m_Length(text.size())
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
    cvg::Settings & s = c.settings;
    (*this)(s.model,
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
            c.alternative);
    c.grid.Visit(*this);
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
  }

  std::stringstream m_Text;

  /** Of the text to read; 0 when writing. */
  std::size_t m_Length;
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
Handover::Give(const std::shared_ptr<const Handover> & handover, ConvexGeodesicState & state, DataObject * image)
{
  state.m_Handover = handover;
  if (image != nullptr)
  {
    EncapsulateMetaData(image->GetMetaDataDictionary(), RecordKey, handover);
  }
}

std::string
ConvexGeodesicDetail::DigestOf(cvg::Marks<cvg::IndexSpace> marks, int alternative, double tolerance, bool useImageGrid)
{
  Archive archive;
  archive(marks, alternative, tolerance, useImageGrid);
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
  return m_Handover && m_Handover->search ? m_Handover->search->iterations : 0;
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
  return Heading + cvg::Digest(body) + ' ' + body + '\n';
}

void
ConvexGeodesicState::FromString(const std::string & text)
{
  const std::size_t start = std::min(text.size(), (Heading + cvg::Digest("")).size() + 1);
  const std::string body = text.substr(start, text.find_last_not_of("\r\n") + 1 - start);
  if (body.empty() || text.compare(0, start, Heading + cvg::Digest(body) + ' ') != 0)
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "the text is not a whole, unchanged state of this version; give what ToString returned");
  }
  Handover handover;
  Archive  archive(body);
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
