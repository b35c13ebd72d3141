@param dev.formwork.forms.FieldView field
@param String label
@param String type = "text"
@param String autocomplete = null
@param int rows = 0
@param java.util.List<String> options = null
!{String invalid = field.errors().isEmpty() ? null : "true";}
!{String errorsId = field.errors().isEmpty() ? null : field.id() + "_errors";}
<div class="field">
  <label for="${field.id()}">${label}</label>
  @if(options != null)
    <select id="${field.id()}" name="${field.name()}" aria-invalid="${invalid}" aria-describedby="${errorsId}">
      @for(String option : options)
        <option value="${option}" selected="${field.has(option)}">${option}</option>
      @endfor
    </select>
  @elseif(rows > 0)
    <%-- A browser drops the first line break of a textarea. --%>
    <textarea id="${field.id()}" name="${field.name()}" rows="${rows}" aria-invalid="${invalid}" aria-describedby="${errorsId}">${"\n" + field.text()}</textarea>
  @else
    <input type="${type}" id="${field.id()}" name="${field.name()}" value="${field.text()}" autocomplete="${autocomplete}" aria-invalid="${invalid}" aria-describedby="${errorsId}">
  @endif
  @if(errorsId != null)
    <p class="error" id="${errorsId}">${String.join("; ", field.errors())}</p>
  @endif
</div>
