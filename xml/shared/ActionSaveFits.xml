          <Action label="Save Fits" call="save_fits" field="NumberOfFits"
              files="Table of fits (*.csv);;MeshLab alignment (*.aln)">
            Saves the table of fits.
          </Action>
