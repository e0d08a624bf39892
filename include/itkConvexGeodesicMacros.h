// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicMacros_h
#define itkConvexGeodesicMacros_h

// These stand in for itkSetMacro and itkGetConstMacro. The key is the name that an option or a measurement has in
// every other interface, and the library holds its default and its bounds.

/** SetName() and GetName() for an option, and its line in PrintSelf(). */
#define itkConvexOptionMacro(name, type, key)                                                                          \
  virtual void Set##name(const type value)                                                                             \
  {                                                                                                                    \
    this->SetOption(key, static_cast<double>(value));                                                                  \
  }                                                                                                                    \
  virtual type Get##name() const                                                                                       \
  {                                                                                                                    \
    return static_cast<type>(ConvexGeodesicDetail::NumberOf(this->GetOptions(), key));                                 \
  }                                                                                                                    \
                                                                                                                       \
private:                                                                                                               \
  bool m_Prints##name = this->AddLine([this](std::ostream & os) { os << #name ": " << this->Get##name(); });           \
                                                                                                                       \
public:                                                                                                                \
  static_assert(true)

/** The same for a switch, with NameOn() and NameOff(). */
#define itkConvexSwitchMacro(name, key)                                                                                \
  itkConvexOptionMacro(name, bool, key);                                                                               \
  itkBooleanMacro(name)

/** The same for an option that an object may have for itself, with SetObjectName() and GetObjectName(). */
#define itkConvexObjectOptionMacro(name, type, key)                                                                    \
  void SetObject##name(const type value, int label)                                                                    \
  {                                                                                                                    \
    this->SetOwnOption(key, static_cast<double>(value), label);                                                        \
  }                                                                                                                    \
  type GetObject##name(int label) const                                                                                \
  {                                                                                                                    \
    return static_cast<type>(this->GetOwnOption(key, label));                                                          \
  }                                                                                                                    \
  itkConvexOptionMacro(name, type, key)

/** GetName() for a measurement of a contour. Without a number it is the contour of GetContourOutput(). */
#define itkConvexContourGetterMacro(name, type, key)                                                                   \
  type Get##name(unsigned int contour = ~0U) const                                                                     \
  {                                                                                                                    \
    return static_cast<type>(m_Results.OfContour(*this, key, contour)[0]);                                             \
  }                                                                                                                    \
  static_assert(true)

/** GetName() for a measurement of an object. */
#define itkConvexObjectGetterMacro(name, type, key)                                                                    \
  type Get##name(int label = 1) const                                                                                  \
  {                                                                                                                    \
    return static_cast<type>(m_Results.OfObject(*this, key, label)[0]);                                                \
  }                                                                                                                    \
  static_assert(true)

/** GetName() for a measurement of an object in one frame, or in one channel. */
#define itkConvexPartGetterMacro(name, part, key)                                                                      \
  double Get##name(int label = 1, unsigned int(part) = 0) const                                                        \
  {                                                                                                                    \
    return m_Results.OfObject(*this, key, label, part)[0];                                                             \
  }                                                                                                                    \
  static_assert(true)

#endif
