// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOption_h
#define cvgOption_h

#include "base/cvgValue.h"

#include <functional>
#include <limits>

namespace cvg
{
struct Options;

/** What an option applies to. */
enum class Scope : unsigned char
{
  Call,   ///< all objects of a request
  Object, ///< all objects but those that have their own
  File,   ///< how an image file and typed points are read, which ITK and 3D Slicer do themselves
  Speed   ///< how the work is done, and never its result
};

/** All that the interfaces know of one member of Options. */
struct Option
{
  /** The keyword in Python, and the key in a request. */
  std::string name;

  /** What a message or a panel calls it. */
  std::string title;
  std::string help;

  /** On the command line: the name with dashes, after "no-" for a switch that is on by default. */
  std::string flag{};

  ValueKind                kind = ValueKind::Number;
  Scope                    scope = Scope::Call;
  std::vector<std::string> words{};
  double                   least = 0;
  double                   most = std::numeric_limits<double>::max();
  Value                    usual{};

  /** These refine a row of DeclareOptions(). Words name an enumeration's values, in their order. */
  /**@{*/
  Option &
  Words(std::vector<std::string> all);
  Option &
  Between(double low, double high = std::numeric_limits<double>::max());
  Option &
  For(Scope where);
  Option &
  Flag(std::string other);
  /**@}*/

  /** What a good value is, as the end of an error message. */
  std::string
  Remedy() const;

  /** A value in the form that Of() gives. A number may stand for a switch, and for a word by its place. No value is
   * the usual one. Throws InputError. */
  Value
  Checked(const Value & value) const;

  /** The place of a checked word among the words. */
  int
  PlaceOf(const std::string & word) const;

  Value
  Of(const Options & options) const
  {
    return get(*this, options);
  }

  /** The member's own accessors. Options::With() is the way to set one. */
  std::function<Value(const Option &, const Options &)>         get{};
  std::function<void(const Option &, Options &, const Value &)> set{};
};

/** In the order of DeclareOptions(). */
const std::vector<Option> &
AllOptions();

/** Throws InputError if there is none. */
const Option &
OptionNamed(const std::string & name);
} // namespace cvg

#endif
