// SPDX-License-Identifier: Apache-2.0
#include "results/cvgReviewPage.h"

#include "base/cvgError.h"
#include "base/cvgVersion.h"
#include "results/cvgColours.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

#include <algorithm>
#include <iomanip>
#include <numeric>

namespace cvg
{
namespace
{
/** Whatever is off the screen is not laid out, which keeps a long page quick. */
constexpr const char * ReviewStyle = R"(
body{font:15px/1.4 system-ui,sans-serif;margin:1em;background:#f4f4f4;color:#111}
h1{font-size:1.4em}h2{font-size:1.1em;margin:0 0 .3em}h3{font-size:1em;margin:0}h2,h3,li,p{overflow-wrap:anywhere}
article{background:#fff;margin:.7em 0;padding:.6em .8em;border-left:6px solid #2e7d32;content-visibility:auto;contain-intrinsic-size:auto 300px}
.failed{border-color:#b71c1c}.doubtful{border-color:#ef6c00}.checked{border-color:#999}
h2 small{font-weight:400;margin-left:.8em}.visits{display:flex;gap:1em;overflow-x:auto}
section{flex:0 0 480px}section:only-child{flex:1;display:flex;gap:1em;flex-wrap:wrap}section:only-child>div+div{flex:1 1 20em}
.sections{position:relative;width:max-content;height:160px}.sections svg{position:absolute;inset:0;width:100%;height:100%}
.sections path{fill:none;stroke-width:6}.sections:hover svg{display:none}.guessed{stroke-dasharray:24 16}
dl{display:grid;grid-template-columns:max-content auto;gap:0 .8em;margin:.3em 0}dt{color:#555}dd{margin:0}
ul{margin:.2em 0;padding-left:1.2em;color:#8a3b00}.curve{flex:0 0 250px;height:190px;font-size:12px}
.curve path{fill:none;stroke:#1565c0;stroke-width:2}.curve circle{fill:#1565c0}.curve rect{fill:#eee}
)";

std::string
Escaped(const std::string & text)
{
  std::string escaped;
  for (const char c : Decode(text))
  {
    escaped +=
      std::string_view("&<>\"'").find(c) == std::string_view::npos ? std::string(1, c) : Text("&#", int{ c }, ';');
  }
  return escaped;
}

std::string
TextIn(const ReviewedRow & row, const std::string & name)
{
  const auto found = row.cells.find(name);
  return found == row.cells.end() ? "" : CellText(found->second);
}

std::vector<double>
NumbersIn(const ReviewedRow & row, const std::string & name)
{
  std::vector<double> numbers;
  for (const std::string & word : Split(TextIn(row, name), " "))
  {
    const auto number = ParseNumber(word);
    number ? numbers.push_back(*number) : void();
  }
  return numbers;
}

std::string
Figure(double number)
{
  return std::abs(number) < 1000 ? Text(std::setprecision(3), number) : Text(std::fixed, std::setprecision(0), number);
}

/** Such as "1.2 mL (0.9 to 1.6)". */
std::string
Amount(const ReviewedRow & row, const std::string & name, const std::string & unit)
{
  const std::vector<double> value = NumbersIn(row, name);
  const std::vector<double> ends = NumbersIn(row, name + "_interval");
  return value.empty()
           ? ""
           : Figure(value[0]) + (unit.empty() ? "" : ' ' + unit) +
               (ends.size() == 2 && ends[0] < ends[1] ? " (" + Figure(ends[0]) + " to " + Figure(ends[1]) + ')' : "");
}

std::string
DescribeRow(const ReviewedRow & row, bool isVisit)
{
  const std::string unit = TextIn(row, "units");
  const bool        isSolid = !TextIn(row, "volume_units").empty();
  const std::string sum = Amount(row, "recist_sum", unit);
  const std::string finding = TextIn(row, "finding");
  std::string       numbers;
  for (const auto & [name, value] : std::initializer_list<std::pair<const char *, std::string>>{
         { "Volume", Amount(row, "volume", TextIn(row, "volume_units")) },
         { "Area", isSolid ? "" : Amount(row, "area", unit == "pixels" ? unit : unit + "\u00B2") },
         { "Long axis", Amount(row, "recist_long_axis", unit) },
         { "Short axis", Amount(row, "recist_short_axis", unit) },
         { "SUVpeak", Amount(row, "suv_peak", "") },
         { "Ratio", Amount(row, "volume_ratio", "") },
         { "Verdict",
           TextIn(row, "verdict") +
             (finding.empty() || finding == "found" || finding == "gone" ? "" : " (" + finding + ')') },
         { "Doubling time", Amount(row, "doubling_days", "days") },
         { "Target lesions", Trim(TextIn(row, "target_response") + (sum.empty() ? "" : " sum " + sum)) },
         { "Earlier result", TextIn(row, "earlier") },
         { "Image", TextIn(row, "image") } })
  {
    numbers += value.empty() ? "" : Text("<dt>", name, "<dd>", Escaped(value));
  }
  std::string warnings;
  for (const std::string & warning : Split(TextIn(row, "message"), "|"))
  {
    warnings += Trim(warning).empty() ? "" : "<li>" + Escaped(Trim(warning));
  }
  return Text("<section>",
              isVisit ? "<h3>" + Escaped(TextIn(row, "visit")) + "</h3>" : "",
              "<div>",
              row.thumbnail,
              "</div><div><dl>",
              numbers,
              "</dl>",
              warnings.empty() ? "" : "<ul>" + warnings + "</ul>",
              "</div></section>");
}

/** The ratio against time, with each interval, over the band of what counts as unchanged. */
std::string
GrowthCurve(const std::vector<ReviewedRow> & rows)
{
  const bool hasDays =
    std::all_of(rows.begin(), rows.end(), [](const ReviewedRow & row) { return !NumbersIn(row, "days").empty(); });
  std::vector<std::array<double, 4>> points{ { 0, 1, 1, 1 } };
  double                             last = hasDays ? 1 : static_cast<double>(rows.size() - 1);
  double                             top = 1.5;
  for (std::size_t i = 1; i < rows.size(); ++i)
  {
    const double              time = hasDays ? NumbersIn(rows[i], "days")[0] : static_cast<double>(i);
    const std::vector<double> ratio = NumbersIn(rows[i], "volume_ratio");
    const std::vector<double> ends = NumbersIn(rows[i], "volume_ratio_interval");
    last = std::max(last, time);
    if (!ratio.empty() && ends.size() == 2)
    {
      points.push_back({ time, ratio[0], ends[0], ends[1] });
      top = std::max(top, ends[1]);
    }
  }
  const auto  x = [&](double time) { return Round(40 + 195 * time / last); };
  const auto  y = [&](double ratio) { return Round(160 - 135 * ratio / top); };
  std::string line;
  std::string marks;
  for (const auto & [time, ratio, low, high] : points)
  {
    line += Text(line.empty() ? 'M' : 'L', x(time), ' ', y(ratio));
    marks += Text(R"(<path d="M)",
                  x(time),
                  ' ',
                  y(low),
                  'V',
                  y(high),
                  R"("/><circle r="3" cx=")",
                  x(time),
                  R"(" cy=")",
                  y(ratio),
                  R"("/>)");
  }
  const auto label = [](int left, int height, const std::string & text) {
    return Text(R"(<text text-anchor="end" x=")", left, R"(" y=")", height + 4, R"(">)", text, "</text>");
  };
  return Text(
    R"(<svg class="curve" viewBox="0 0 250 190" role="img" aria-label="growth curve"><rect x="40" width="195" y=")",
    y(1.25),
    R"(" height=")",
    y(0.8) - y(1.25),
    R"("/>)",
    label(240, 6, "Volume over the first visit's"),
    label(32, y(0), "0"),
    label(32, y(1), "1"),
    label(32, y(top), Figure(top)),
    label(240, 176, hasDays ? "day " + Figure(last) : Text("visit ", rows.size())),
    R"(<path d=")",
    line,
    R"("/>)",
    marks,
    "</svg>");
}

constexpr std::array ReviewStates{ "failed", "doubtful", "unchecked", "checked" };

/** Its place among the states, and then the negated factor of its widest interval. */
std::pair<std::size_t, double>
UrgencyOf(const ReviewedObject & object)
{
  std::pair<std::size_t, double> urgency(ReviewStates.size(), 0);
  for (const ReviewedRow & row : object.rows)
  {
    const std::size_t   state = TextIn(row, "status") == "failed"   ? 0
                                : row.isChecked                     ? 3
                                : TextIn(row, "doubtful") == "true" ? 1
                                                                    : 2;
    std::vector<double> ends =
      NumbersIn(row, TextIn(row, "volume_units").empty() ? "area_interval" : "volume_interval");
    urgency = std::min(urgency,
                       { state,
                         ends.size() == 2 && ends[0] > 0  ? -ends[1] / ends[0]
                         : TextIn(row, "finding").empty() ? 0
                                                          : -INFINITY });
  }
  return urgency;
}
} // namespace

std::string
FormatReviewPage(const std::vector<ReviewedObject> & objects)
{
  std::multimap<std::pair<std::size_t, double>, const ReviewedObject *> order;
  std::array<int, ReviewStates.size()>                                  counts{};
  for (const ReviewedObject & object : objects)
  {
    ++counts.at(order.emplace(UrgencyOf(object), &object)->first.first);
  }
  const auto colour = [](const Rgb & rgb) {
    return Text("rgb(", int{ rgb[0] }, ',', int{ rgb[1] }, ',', int{ rgb[2] }, ')');
  };
  std::string page = Text(
    R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">)",
    R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"><title>Review</title><style>)",
    ReviewStyle,
    ".clear{stroke:",
    colour(Colours::Supported),
    "}.guessed{stroke:",
    colour(Colours::Bridged),
    "}</style></head><body><h1>Review</h1><p>",
    counts[0],
    " failed, ",
    counts[1],
    " doubtful, ",
    counts[2],
    " more to check and ",
    counts[3],
    " checked; the least certain come first. A solid line lies on a clear edge, and a dashed one was guessed. Point at "
    "a picture to hide them. "
    "Brackets hold the true value nine times in ten. ConvexGeodesic ",
    Version,
    ".</p>\n");
  for (const auto & [urgency, object] : order)
  {
    const char * state = ReviewStates.at(urgency.first);
    const bool   hasVisits = object->rows.size() > 1;
    page += Text(R"(<article class=")",
                 state,
                 R"("><h2><span>)",
                 Escaped(object->title),
                 "</span><small>",
                 state,
                 R"(</small></h2><div class="visits">)",
                 hasVisits ? GrowthCurve(object->rows) : "");
    for (const ReviewedRow & row : object->rows)
    {
      page += DescribeRow(row, hasVisits);
    }
    page += "</div></article>\n";
  }
  return page + "</body></html>\n";
}
} // namespace cvg
