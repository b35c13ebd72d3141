@param dev.formwork.example.pages.Frame frame
@if(frame.csrf() != null)
  <input type="hidden" name="${frame.csrf().getParameterName()}" value="${frame.csrf().getToken()}">
@endif
