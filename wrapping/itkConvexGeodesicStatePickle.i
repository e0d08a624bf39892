// SPDX-License-Identifier: Apache-2.0
// A state pickles as its text.

%pythoncode %{
def _state_from_text(text):
    state = itkConvexGeodesicState.New()
    state.FromString(text)
    return state
%}

%extend itkConvexGeodesicState {
  %pythoncode %{
    def __reduce__(self):
        return _state_from_text, (self.ToString(),)
  %}
}
