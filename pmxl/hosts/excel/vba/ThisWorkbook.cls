Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    For Each book In Application.Workbooks
        PmxlOnOpen book
    Next book
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    PmxlOnOpen Wb
End Sub

Private Sub host_NewWorkbook(ByVal Wb As Workbook)
    PmxlOnOpen Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    PmxlOnUse Wb
End Sub

Private Sub host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    PmxlOnUse Sh.Parent
End Sub
