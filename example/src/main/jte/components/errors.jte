@param dev.formwork.forms.Errors errors
@if(!errors.isEmpty())
  <div class="problems" role="alert">
    <h2>Nothing was saved</h2>
    <ul>
      @for(var error : errors)
        <li><a href="#${error.path().toString().replaceAll("\\W+", "_")}">${error.fullMessage()}</a></li>
      @endfor
    </ul>
  </div>
@endif
