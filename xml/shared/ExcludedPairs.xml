      <StringVectorProperty name="ExcludedPairs" label="Excluded Pairs" command="AddExcludedPair"
          clean_command="ClearExcludedPairs" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" element_types="2" panel_widget="transformfit_pairs">
        <Documentation>
          The pairs that take no part: their ids or labels, or their numbers from 0 if they have
          neither.
        </Documentation>
      </StringVectorProperty>
