// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCourses.h"

#include "cohort/cvgDates.h"
#include "cohort/cvgMeasurementTable.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"
#include "values/cvgUnits.h"

#include <numeric>

namespace cvg
{
namespace
{
void
Refuse(Case & entry, const std::string & cause)
{
  entry.error = entry.error.empty() ? cause : entry.error;
}

/** In the order of their days if all have one. */
void
SortByDay(std::vector<std::size_t> & rows, const std::vector<std::optional<double>> & days)
{
  if (std::all_of(rows.begin(), rows.end(), [&](std::size_t row) { return days[row].has_value(); }))
  {
    std::stable_sort(rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) { return days[a] < days[b]; });
  }
}
} // namespace

bool
SaysYes(const std::string & cell)
{
  const std::set<std::string> no{ "",  "0",     "0.0",    "0,0",  "-",     "n",    "no",
                                  "f", "false", "falsch", "faux", "falso", "nein", "non" };
  return no.count(Lower(cell)) == 0;
}

std::string
Courses::FormatTable(std::vector<Cells> & rows) const
{
  const std::vector<std::string> columns = Split("subject,lesion,date,days,node,id,status,volume,volume_interval,"
                                                 "volume_units,recist_long_axis,recist_short_axis,units,"
                                                 "volume_ratio,volume_ratio_interval,doubling_days,verdict,finding,"
                                                 "recist_sum,target_response,doubtful,mask,message,software_version",
                                                 ",");
  std::string                    text = CsvLine(columns) + '\n';
  for (const Lesion & lesion : m_Lesions)
  {
    for (const std::size_t row : lesion.rows)
    {
      text += CsvLine(Map(columns, [&](const std::string & name) { return rows[row][name]; })) + '\n';
    }
  }
  return text;
}

Courses::Courses(Cohort & cohort)
  : m_Firsts(cohort.cases.size())
  , m_Days(cohort.cases.size())
{
  if (cohort.ownNames.count("subject") == 0)
  {
    throw InputError(
      "the table has no column subject; to follow lesions, give each row its subject, its lesion and its date");
  }
  std::iota(m_Firsts.begin(), m_Firsts.end(), 0);
  const DateColumn                   dates(Map(m_Firsts, [&](std::size_t row) { return cohort.Noted(row, "date"); }));
  std::map<std::string, std::size_t> subjects;
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  for (std::size_t row = 0; row < cohort.cases.size(); ++row)
  {
    const std::string subject = cohort.Noted(row, "subject");
    const std::string name = cohort.Noted(row, "lesion");
    const auto [place, isNew] =
      places.emplace(std::pair(subject, subject.empty() ? Text(row) : name), m_Lesions.size());
    Lesion & lesion = isNew ? m_Lesions.emplace_back(Lesion{ subject, name }) : m_Lesions[place->second];
    subjects.emplace(subject, row);
    lesion.rows.push_back(row);
    lesion.isNode = lesion.isNode || SaysYes(cohort.Noted(row, "node")) || SaysYes(cohort.cases[row].Cell("--node"));
    try
    {
      m_Days[row] = subject.empty() ? throw InputError("the subject cell is empty; give it in every row")
                                    : dates.DayOf(cohort.Noted(row, "date"));
    }
    catch (const InputError & error)
    {
      Refuse(cohort.cases[row], error.what());
    }
  }
  std::stable_sort(m_Lesions.begin(), m_Lesions.end(), [&](const Lesion & a, const Lesion & b) {
    return subjects[a.subject] < subjects[b.subject];
  });
  std::for_each(m_Lesions.begin(), m_Lesions.end(), [&](Lesion & lesion) { Enrol(cohort, lesion); });
  MakeIdsUnique(cohort.cases);
}

void
Courses::Enrol(Cohort & cohort, Lesion & lesion)
{
  // Without dates, the marks tell which visit is the first.
  std::vector<std::size_t> & rows = lesion.rows;
  const auto                 marked =
    std::find_if(rows.begin(), rows.end(), [&](std::size_t row) { return cohort.cases[row].request.HasMarks(); });
  std::rotate(rows.begin(), marked, marked == rows.end() ? marked : marked + 1);
  SortByDay(rows, m_Days);
  Case & first = cohort.cases[rows[0]];
  if (!first.request.HasMarks())
  {
    Refuse(first,
           "it is the first visit of its subject and lesion, and has no marks; give it some, or check the row's names "
           "and date");
  }
  for (std::size_t i = 1; i < rows.size(); ++i)
  {
    Case & entry = cohort.cases[rows[i]];
    m_Firsts[rows[i]] = rows[0];
    if (const std::string transform = cohort.Noted(rows[i], "transform"); !transform.empty() && entry.error.empty())
    {
      entry.cells["transform"] = transform;
      entry = Case(entry.cells, entry.folder, entry.decimalComma);
    }
    if (!first.error.empty())
    {
      Refuse(entry, Text("its first visit, on line ", cohort.lines[rows[0]], ", cannot be used; mend that"));
    }
    if (m_Days[rows[i]] && m_Days[rows[i]] == m_Days[rows[i - 1]] &&
        entry.request.image == cohort.cases[rows[i - 1]].request.image)
    {
      Refuse(entry,
             Text("line ",
                  cohort.lines[rows[i - 1]],
                  " has the same subject, lesion, date and image, so it is entered twice; remove one, or give each "
                  "lesion its own name"));
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    if (Case & entry = cohort.cases[rows[i]]; entry.Cell("id").empty() && !lesion.subject.empty())
    {
      // A DataFrame adds midnight to a date.
      std::string date = cohort.Noted(rows[i], "date");
      date.resize(std::min(date.size(), date.find(" 00:00:00")));
      entry.id = FileName(
        Text(lesion.subject, '-', lesion.name, lesion.name.empty() ? "" : "-", date.empty() ? Text(i + 1) : date));
    }
  }
}

void
Courses::Assess(const Cohort & cohort, std::vector<Cells> & rows) const
{
  for (auto begin = m_Lesions.begin(); begin != m_Lesions.end();)
  {
    std::vector<const Lesion *> lesions;
    bool                        isDated = false;
    for (const std::string & subject = begin->subject; begin != m_Lesions.end() && begin->subject == subject; ++begin)
    {
      lesions.push_back(&*begin);
      isDated = isDated || std::any_of(begin->rows.begin(), begin->rows.end(), [&](std::size_t row) {
                  return m_Days[row].has_value();
                });
    }
    DaysOfRows days;
    for (const Lesion * lesion : lesions)
    {
      for (const std::size_t row : lesion->rows)
      {
        Cells & cells = rows[row];
        days[row] = isDated ? m_Days[row] : ParseNumber(cells["scan_day"]);
        const double      since = days[row].value_or(NAN) - days[lesion->rows[0]].value_or(NAN);
        const Change      change{ Finding::Found, ParseNumber(cells["volume_ratio"]).value_or(NAN) };
        const std::string date = cohort.Noted(row, "date");
        cells = Overridden(cells,
                           CellsOf({ { "subject", lesion->subject },
                                     { "lesion", lesion->name },
                                     { "node", lesion->isNode },
                                     { "days", since },
                                     { "doubling_days", change.DoublingDays(since) } }));
        cells["date"] = ParseNumber(date) ? date : Disarmed(date);
        cells["visit"] = date.size() > 5 ? date : std::isnan(since) ? cells["id"] : Text("day ", since);
      }
    }
    AssessSubject(lesions, days, rows);
  }
}

void
Courses::AssessSubject(const std::vector<const Lesion *> & lesions, const DaysOfRows & days, std::vector<Cells> & rows)
{
  // A visit is a day, or without dates a lesion's place in its order. Scans of one day are visits one after another.
  const bool isDated = std::all_of(days.begin(), days.end(), [&](const auto & entry) {
    return entry.second || rows[entry.first]["status"] == "failed";
  });
  std::map<std::pair<double, int>, std::map<const Lesion *, std::size_t>> visits;
  std::set<std::string>                                                   units;
  for (const Lesion * lesion : lesions)
  {
    std::map<double, int> repeats;
    for (std::size_t i = 0; i < lesion->rows.size(); ++i)
    {
      const std::size_t row = lesion->rows[i];
      if (const auto day = isDated ? days.at(row) : static_cast<double>(i);
          day && (rows[row]["status"] != "failed" || repeats[*day] == 0))
      {
        visits[{ *day, repeats[*day]++ }][lesion] = row;
      }
      units.insert(rows[row]["units"]);
    }
  }
  units.erase("");
  const auto   unit = units.size() == 1 ? FindLengthUnit(*units.begin()) : std::nullopt;
  ResponseRule rule(unit && *units.begin() != "pixels" ? unit->millimetres : 0);

  // The targets are the lesions of the subject's first visit.
  for (const auto & [day, visit] : visits)
  {
    std::vector<Target> targets;
    for (const auto & [lesion, first] : visits.begin()->second)
    {
      Cells      cells = visit.count(lesion) > 0 ? rows[visit.at(lesion)] : Cells();
      const auto length = ParseNumber(cells[lesion->isNode ? "recist_short_axis" : "recist_long_axis"]);
      targets.push_back(Target::Of(FindingNamed(cells["finding"]), lesion->isNode, length.value_or(NAN)));
    }
    const auto [sum, response] = rule.Next(targets);
    for (const auto & [lesion, row] : visit)
    {
      rows[row] = Overridden(
        rows[row],
        CellsOf({ { "recist_sum", sum }, { "target_response", std::string(response ? NameOf(*response) : "") } }));
      if (visits.begin()->second.count(lesion) == 0)
      {
        AddMessage(rows[row],
                   "it is not in the subject's first visit, so the sum and the response leave it out; by RECIST a new "
                   "lesion is progression");
      }
    }
  }
}
} // namespace cvg
