// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLender_h
#define cvgLender_h

#include <deque>
#include <memory>
#include <mutex>
#include <vector>

namespace cvg
{
/** Objects that keep memory between jobs, lent to one thread at a time. There are as many as were ever used at once. */
template <typename T>
class Lender
{
public:
  /** It goes back when the pointer ends, which must be before the lender does. */
  std::shared_ptr<T>
  Borrow()
  {
    const std::lock_guard lock(m_Mutex);
    T *                   lent = m_Free.empty() ? &m_All.emplace_back() : m_Free.back();
    m_Free.reserve(m_All.size());
    if (!m_Free.empty())
    {
      m_Free.pop_back();
    }
    return { lent, [this](T * returned) {
              const std::lock_guard again(m_Mutex);
              m_Free.push_back(returned);
            } };
  }

private:
  /** The deleter runs at once if the pointer cannot be made. */
  std::recursive_mutex m_Mutex;
  std::deque<T>        m_All;
  std::vector<T *>     m_Free;
};
} // namespace cvg

#endif
